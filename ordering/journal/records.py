"""What the journal says of an order or a refund. Entries are written from here, and audited against it."""

from collections import defaultdict
from typing import Any, NamedTuple

from ordering.journal.chain import Record
from ordering.journal.signing import instant
from ordering.models import Order
from wakdo.db.prepared import Param, Prepared

# One statement joins the three tables, because a sale has few to spare. Each row repeats, and is kept once.
_CONTENTS = Prepared(
    lambda: Order.objects.filter(pk__gte=Param("first"), pk__lte=Param("last")).values_list(
        "pk",
        *(f"vat__{column}" for column in ("rate", "ht_cents", "vat_cents")),
        *(f"lines__{column}" for column in ("id", *_LINE.values())),
        *(f"payments__{column}" for column in ("id", *_PAYMENT.values())),
    )
)
# Names in the record, and their columns.
_LINE = {
    "label": "label_snapshot",
    "format": "format",
    "quantity": "quantity",
    "unit_price_cents": "unit_price_cents_snapshot",
    "vat_rate": "vat_rate_snapshot",
}
_PAYMENT = {
    "method": "method",
    "amount_cents": "amount_cents",
    "change_cents": "change_cents",
    "overpaid_cents": "overpaid_cents",
    "by": "actor_name",
    "at": "created_at",
}


class Contents(NamedTuple):
    vat: list[Record]
    lines: list[Record]
    payments: list[Record]


def read_contents(first_id: int, last_id: int) -> dict[int, Contents]:
    """For each order in a range of ids, its rows in the order that they were written."""
    found: dict[int, tuple[set[Any], set[Any], set[Any]]] = defaultdict(lambda: (set(), set(), set()))
    payment_starts = 5 + len(_LINE)
    for row in _CONTENTS.rows(first=first_id, last=last_id):
        parts = row[1:4], row[4:payment_starts], row[payment_starts:]
        for kept, part in zip(found[row[0]], parts, strict=True):
            if part[0] is not None:
                kept.add(tuple(part))
    return {
        pk: Contents(
            [vat_record(*share) for share in sorted(vat)],
            [dict(zip(_LINE, line[1:], strict=True)) for line in sorted(lines)],
            [dict(zip(_PAYMENT, (*paid[1:-1], instant(paid[-1])), strict=True)) for paid in sorted(payments)],
        )
        for pk, (vat, lines, payments) in found.items()
    }


def vat_record(rate: int, ht_cents: int, vat_cents: int) -> Record:
    return {"rate": rate, "ht_cents": ht_cents, "vat_cents": vat_cents}


def opposite(vat: list[Record]) -> list[Record]:
    return [vat_record(share["rate"], -share["ht_cents"], -share["vat_cents"]) for share in vat]


def sale_details(order: Order, contents: Contents) -> Record:
    return {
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
