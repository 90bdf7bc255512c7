"""One function for each thing that the journal records. Each reads first, and locks the head last."""

from ordering.journal.chain import append_entry
from ordering.journal.records import opposite, read_contents, sale_details
from ordering.models import Order
from ordering.models.journal import EntryKind, JournalEntry
from rbac.actors import Actor


def record_sale(order: Order, by: Actor) -> int:
    contents = read_contents(order.pk, order.pk)[order.pk]
    return append_entry(
        EntryKind.SALE,
        by=by,
        order_id=order.pk,
        vat=contents.vat,
        payments=contents.payments,
        details=sale_details(order, contents),
    )


def record_cancellation(order: Order, by: Actor, *, reason: str) -> int:
    contents = read_contents(order.pk, order.pk)[order.pk]
    return append_entry(
        EntryKind.CANCELLATION,
        by=by,
        order_id=order.pk,
        vat=opposite(contents.vat),
        payments=[payment for payment in contents.payments if payment["amount_cents"] < 0],
        details={"order": order.order_number, "reason": reason},
    )


def record_reprint(order: Order, by: Actor) -> int:
    details = {"order": order.order_number, "receipt_number": receipt_number(order)}
    return append_entry(EntryKind.REPRINT, by=by, order_id=order.pk, details=details)


def receipt_number(order: Order) -> int | None:
    """Sales are numbered from 1, without a gap. An order that was never paid has no number."""
    sales = JournalEntry.objects.filter(order=order, receipt_number__isnull=False)
    return min(sales.values_list("receipt_number", flat=True), default=None)
