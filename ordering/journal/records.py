"""What the journal says of an order or a refund. Entries are written from here, and audited against it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from ordering.journal.chain import Record
from ordering.journal.signing import instant
from ordering.models import Order
from ordering.models.refunds import Refund
from wakdo.db.prepared import Param, Prepared

_VAT = ("rate", "ht_cents", "vat_cents")
# Names in the record, and their columns.
_LINE = {
    "id": "id",
    "label": "label_snapshot",
    "format": "format",
    "quantity": "quantity",
    "unit_price_cents": "unit_price_cents_snapshot",
    "vat_rate": "vat_rate_snapshot",
    "reduced_rate_cents": "reduced_rate_cents",
}
_PAYMENT = {
    "method": "method",
    "amount_cents": "amount_cents",
    "change_cents": "change_cents",
    "overpaid_cents": "overpaid_cents",
    "by": "actor_name",
    "at": "created_at",
}

# One statement joins the three tables, because a sale has few to spare. Each row repeats, and is kept once.
_CONTENTS = Prepared(
    lambda: Order.objects.filter(pk__gte=Param("first"), pk__lte=Param("last")).values_list(
        "pk",
        *(f"vat__{column}" for column in _VAT),
        *(f"lines__{column}" for column in _LINE.values()),
        *(f"payments__{column}" for column in ("id", *_PAYMENT.values())),
    )
)


class Contents(NamedTuple):
    vat: list[Record]
    lines: list[Record]
    payments: list[Record]

    @property
    def returned(self) -> list[Record]:
        return [payment for payment in self.payments if payment["amount_cents"] < 0]


def read_contents(first_id: int, last_id: int) -> dict[int, Contents]:
    """For each order in a range of ids, its rows in the order that they were written."""
    found: dict[int, tuple[set[Any], set[Any], set[Any]]] = defaultdict(lambda: (set(), set(), set()))
    payment_starts = 4 + len(_LINE)
    for row in _CONTENTS.rows(first=first_id, last=last_id):
        parts = row[1:4], row[4:payment_starts], row[payment_starts:]
        for kept, part in zip(found[row[0]], parts, strict=True):
            if part[0] is not None:
                kept.add(tuple(part))
    return {
        pk: Contents(
            _vat(sorted(vat)),
            [dict(zip(_LINE, line, strict=True)) for line in sorted(lines)],
            [dict(zip(_PAYMENT, (*paid[1:-1], instant(paid[-1])), strict=True)) for paid in sorted(payments)],
        )
        for pk, (vat, lines, payments) in found.items()
    }


def sale_facts(order: Order, contents: Contents) -> Record:
    details = {
        "order": order.order_number,
        "source": order.source,
        "service_mode": order.service_mode,
        "placed_at": instant(order.created_at),
        "paid_at": order.paid_at and instant(order.paid_at),
        "totals": {
            "ht_cents": order.total_ht_cents,
            "vat_cents": order.total_vat_cents,
            "ttc_cents": order.total_ttc_cents,
        },
        "lines": contents.lines,
    }
    payments = [payment for payment in contents.payments if payment["amount_cents"] > 0]
    return {"order_id": order.pk, "vat": contents.vat, "payments": payments, "details": details}


def cancellation_facts(order: Order, contents: Contents, reason: str) -> Record:
    details = {
        "order": order.order_number,
        "cancelled_at": order.cancelled_at and instant(order.cancelled_at),
        "reason": reason,
    }
    vat = _vat((share["rate"], -share["ht_cents"], -share["vat_cents"]) for share in contents.vat)
    return {"order_id": order.pk, "vat": vat, "payments": contents.returned, "details": details}


def refund_facts(order: Order, refund: Refund, payments: list[Record]) -> Record:
    details = {
        "order": order.order_number,
        "refunded_at": instant(refund.created_at),
        "refunded_by": refund.actor_name,
        "method": refund.method,
        "reason": refund.reason,
        "totals": {"ht_cents": -refund.ht_cents, "ttc_cents": -refund.ttc_cents},
        "lines": [{"id": line.line_id, "quantity": line.quantity} for line in refund.lines.all()],
    }
    vat = _vat((rate, -ht_cents, -vat_cents) for rate, ht_cents, vat_cents in refund.shares)
    return {
        "order_id": order.pk,
        "refund_id": refund.pk,
        "vat": vat,
        "payments": payments,
        "details": details,
    }


def _vat(shares: Iterable[tuple[int, int, int]]) -> list[Record]:
    return [dict(zip(_VAT, share, strict=True)) for share in shares]
