"""How receipts and kitchen tickets word an order."""

from collections import Counter
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue.models import Format
from ordering.models import Action, Order, OrderItem
from wakdo.money import NO_BREAK_SPACE, format_euros


def moment(when: datetime) -> str:
    return f"{timezone.localtime(when):%d/%m/%Y %H:%M}"


def service_of(order: Order) -> str:
    table = _("Table %(table)s") % {"table": order.table_name} if order.table_name else ""
    return " · ".join(filter(None, [order.get_service_mode_display(), table]))


def name_of(line: OrderItem, quantity: int | None = None) -> str:
    size = f" ({line.get_format_display()})" if line.format == Format.MAXI else ""
    return f"{quantity or line.quantity} × {line.label_snapshot}{size}"


def changes_of(line: OrderItem, *, priced: bool = False) -> list[str]:
    counted = Counter((m.action, m.label_snapshot, m.extra_price_cents) for m in line.modifiers.all())
    changes = []
    for (action, name, cents), count in counted.items():
        if action == Action.REMOVE:
            changes.append(_("Without: %(ingredient)s") % {"ingredient": name})
        else:
            extra = f"+ {name}" if count == 1 else f"+ {count} × {name}"
            changes.append(with_supplement(extra, cents * count if priced else 0))
    return changes


def with_supplement(name: str, cents: int) -> str:
    return f"{name} (+{NO_BREAK_SPACE}{format_euros(cents)})" if cents else name
