"""Orders as the kitchen reads them: plain values, in four queries however many there are."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from django.db.models import CharField, OuterRef, Q, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce, NullIf

from catalogue.models import Format
from ordering.models import Order, OrderItem, OrderItemModifier, OrderItemSelection, Status
from ordering.models.lines import Action
from ordering.selectors import visible_orders
from rbac.actors import Actor
from stock.models import Ingredient
from wakdo.db.prepared import Param, Prepared

# A row that another program wrote may have no snapshot.
_MODIFIER_NAME = Coalesce(
    NullIf("label_snapshot", Value("")),
    Subquery(Ingredient.objects.filter(pk=OuterRef("ingredient")).values("name")),
    output_field=CharField(),
)
# No join to the lines and no ORDER BY: either tempts MariaDB to walk a whole table by its primary key.
_ITEMS = Prepared(
    lambda: (
        OrderItem.objects.filter(order_id__in=Param("ids"))
        .order_by()
        .values_list("pk", "order", "quantity", "label_snapshot", "burger_label_snapshot", "format", "note")
    )
)
_SELECTIONS = Prepared(
    lambda: (
        OrderItemSelection.objects.filter(order_item_id__in=Param("ids"))
        .order_by()
        .values_list("pk", "order_item", "label_snapshot")
    )
)
_MODIFIERS = Prepared(
    lambda: (
        OrderItemModifier.objects.filter(order_item_id__in=Param("ids"))
        .order_by()
        .values_list("pk", "order_item", "action", _MODIFIER_NAME)
    )
)


class Dish(NamedTuple):
    label: str
    is_maxi: bool


@dataclass(frozen=True)
class TicketLine:
    quantity: int
    label: str
    is_maxi: bool
    dish: str  # the product, or the menu's burger: what the modifiers apply to
    is_menu: bool
    removed: list[str]
    added: list[tuple[str, int]]
    selections: list[str]
    note: str


@dataclass(frozen=True)
class Ticket:
    order: Order
    lines: list[TicketLine]

    @property
    def is_cancelled(self) -> bool:
        return self.order.status == Status.CANCELLED

    @property
    def since(self) -> datetime:
        return self.order.paid_at or self.order.created_at


@dataclass(frozen=True)
class Rail:
    """`tickets` has the oldest first, and `ready` the last one marked first."""

    tickets: list[Ticket]
    ready: list[Order]

    @property
    def to_make(self) -> list[Ticket]:
        return [ticket for ticket in self.tickets if not ticket.is_cancelled]

    @property
    def totals(self) -> list[tuple[Dish, int]]:
        """A menu counts as its burger and its selections. The largest batch comes first."""
        totals = Counter[Dish]()
        for ticket in self.to_make:
            for line in ticket.lines:
                totals[Dish(line.dish, is_maxi=False)] += line.quantity
                for label in line.selections:
                    totals[Dish(label, line.is_maxi)] += line.quantity
        return sorted(totals.items(), key=lambda total: (-total[1], total[0]))


def kitchen_orders(actor: Actor) -> QuerySet[Order]:
    # `__in`, because SQLite uses no index for a bare boolean column.
    return visible_orders(actor).filter(Q(status=Status.PAID) | Q(awaits_acknowledgement__in=[True]))


def rail_of(actor: Actor) -> Rail:
    orders = sorted(kitchen_orders(actor), key=lambda order: (order.paid_at or order.created_at, order.pk))
    hanging = [order for order in orders if order.awaits_acknowledgement or not order.ready_at]
    ready = [order for order in orders if order.ready_at and not order.awaits_acknowledgement]
    lines = _lines_by_order([order.pk for order in hanging])
    return Rail(
        tickets=[Ticket(order, lines[order.pk]) for order in hanging],
        ready=sorted(ready, key=lambda order: (order.ready_at, order.pk), reverse=True),
    )


def _lines_by_order(order_ids: list[int]) -> dict[int, list[TicketLine]]:
    if not order_ids:
        return {}
    items = sorted(_ITEMS.rows(ids=order_ids))
    line_ids = [item[0] for item in items]

    selections = defaultdict[int, list[str]](list)
    for _, line_id, label in sorted(_SELECTIONS.rows(ids=line_ids)):
        selections[line_id].append(label)

    modifiers = defaultdict[tuple[int, str], Counter[str]](Counter)
    for _, line_id, action, label in sorted(_MODIFIERS.rows(ids=line_ids)):
        modifiers[line_id, action][label] += 1

    lines = defaultdict[int, list[TicketLine]](list)
    for pk, order_id, quantity, label, burger, format, note in items:
        lines[order_id].append(
            TicketLine(
                quantity=quantity,
                label=label,
                is_maxi=format == Format.MAXI,
                dish=burger or label,
                is_menu=bool(burger),
                removed=list(modifiers[pk, Action.REMOVE]),
                added=list(modifiers[pk, Action.ADD].items()),
                selections=selections[pk],
                note=note or "",
            )
        )
    return lines
