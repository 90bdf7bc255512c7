"""An order as other programs read it, from the API or in a webhook. Two statements, however many orders."""

from collections.abc import Sequence
from datetime import datetime
from typing import Annotated, Any, Literal

from django.db.models import OuterRef, Subquery, Sum
from pydantic import Field
from typing_extensions import TypedDict  # before Python 3.12, pydantic can't describe the standard one

from ordering.models import Order, OrderItem
from ordering.models.refunds import Refund
from wakdo.db.prepared import Param, Prepared

SourceCode = Literal["kiosk", "counter", "drive"]
ServiceModeCode = Literal["dine_in", "takeaway", "drive"]
StatusCode = Literal["pending_payment", "paid", "delivered", "cancelled"]
FormatCode = Literal["normal", "maxi"]
ActionCode = Literal["add", "remove"]
Moment = Annotated[str, Field(json_schema_extra={"format": "date-time"})]


class Vat(TypedDict):
    rate: Annotated[int, Field(description="In tenths of a percent: 55 is 5.5 %.")]
    ht_cents: int
    vat_cents: int


class OrderSelection(TypedDict):
    slot_id: int
    product_id: int
    label: str


class OrderModifier(TypedDict):
    ingredient_id: int
    action: ActionCode
    label: str


class OrderLine(TypedDict):
    id: Annotated[int, Field(description="What a refund names as line_id.")]
    label: Annotated[str, Field(description="The name that it was sold under.")]
    quantity: int
    unit_price_cents: Annotated[int, Field(description="With VAT, extras and surcharges.")]
    product_id: int | None
    menu_id: int | None
    format: FormatCode
    note: str | None
    selections: list[OrderSelection]
    modifiers: list[OrderModifier]


class OrderJson(TypedDict):
    number: Annotated[str, Field(description="Channel, service day and counter: K-2026-12-21-007.")]
    status: StatusCode
    version: Annotated[int, Field(description="Raised by each change.")]
    source: SourceCode
    service_mode: ServiceModeCode
    table: str | None
    total_ht_cents: Annotated[int, Field(description="Before VAT.")]
    total_vat_cents: int
    total_ttc_cents: Annotated[int, Field(description="With VAT. A refund doesn't lower it.")]
    due_cents: Annotated[int, Field(description="What is left to pay.")]
    refunded_cents: int
    created_at: Moment
    ready_at: Annotated[Moment | None, Field(description="When the kitchen marked it ready.")]
    vat: list[Vat]
    lines: list[OrderLine]


def _refunded() -> Subquery:
    refunds = Refund.objects.filter(order=OuterRef("pk")).order_by().values("order")
    return Subquery(refunds.annotate(cents=Sum("ttc_cents")).values("cents"))


_ORDERS = Prepared(
    lambda: Order.objects.filter(pk__in=Param("ids")).values_list(
        *("pk", "vat__rate", "vat__ht_cents", "vat__vat_cents"),
        *("order_number", "status", "version", "source", "service_mode", "table_name"),
        *("total_ht_cents", "total_vat_cents", "total_ttc_cents", "paid_cents", _refunded()),
        *("created_at", "ready_at"),
    )
)
_LINE = ("label_snapshot", "quantity", "unit_price_cents_snapshot", "product_id", "menu_id", "format", "note")
_SELECTION = [f"selections__{name}" for name in ("id", "menu_slot_id", "product_id", "label_snapshot")]
_MODIFIER = [f"modifiers__{name}" for name in ("id", "ingredient_id", "action", "label_snapshot")]
# A line comes once for each pair of one of its selections and one of its modifiers.
_LINES = Prepared(
    lambda: (
        OrderItem.objects.filter(order_id__in=Param("ids"))
        .order_by("pk", "selections__id", "modifiers__id")
        .values_list("order_id", "pk", *_SELECTION, *_MODIFIER, *_LINE)
    )
)


def order_json(order_id: int) -> OrderJson:
    return orders_json([order_id])[0]


def orders_json(order_ids: Sequence[int]) -> list[OrderJson]:
    """As they stand now, in the order given. The caller has checked who may see them."""
    orders: dict[int, OrderJson] = {}
    for pk, rate, ht_cents, vat_cents, *columns in _ORDERS.rows(ids=order_ids):
        if pk not in orders:
            orders[pk] = _order(columns)
        if rate is not None:
            orders[pk]["vat"].append({"rate": rate, "ht_cents": ht_cents, "vat_cents": vat_cents})
            orders[pk]["vat"].sort(key=lambda share: share["rate"])
    _add_lines(orders)
    return [orders[pk] for pk in order_ids]


def _order(columns: list[Any]) -> OrderJson:
    number, status, version, source, mode, table, ht, vat, ttc, paid, refunded, created_at, ready_at = columns
    return {
        "number": number,
        "status": status,
        "version": version,
        "source": source,
        "service_mode": mode,
        "table": table,
        "total_ht_cents": ht,
        "total_vat_cents": vat,
        "total_ttc_cents": ttc,
        "due_cents": ttc - paid if status == "pending_payment" else 0,
        "refunded_cents": int(refunded or 0),
        "created_at": _moment(created_at),
        "ready_at": _moment(ready_at) if ready_at else None,
        "vat": [],
        "lines": [],
    }


def _add_lines(orders: dict[int, OrderJson]) -> None:
    lines: dict[int, OrderLine] = {}
    selections_seen, modifiers_seen = {None}, {None}
    for row in _LINES.rows(ids=list(orders)):
        order_id, pk, selection, slot_id, product_id, product, modifier, ingredient_id, action, name = row[
            :10
        ]
        if pk not in lines:
            lines[pk] = _line(pk, row[10:])
            orders[order_id]["lines"].append(lines[pk])
        if selection not in selections_seen:
            selections_seen.add(selection)
            lines[pk]["selections"].append({"slot_id": slot_id, "product_id": product_id, "label": product})
        if modifier not in modifiers_seen:
            modifiers_seen.add(modifier)
            lines[pk]["modifiers"].append({"ingredient_id": ingredient_id, "action": action, "label": name})


def _line(pk: int, columns: Sequence[Any]) -> OrderLine:
    label, quantity, unit_price_cents, product_id, menu_id, format, note = columns
    return {
        "id": pk,
        "label": label,
        "quantity": quantity,
        "unit_price_cents": unit_price_cents,
        "product_id": product_id,
        "menu_id": menu_id,
        "format": format,
        "note": note,
        "selections": [],
        "modifiers": [],
    }


def _moment(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
