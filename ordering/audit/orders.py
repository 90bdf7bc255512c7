from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from ordering.models import Order, OrderItem, OrderVat, Payment, Status
from ordering.models.payments import NET_CENTS
from ordering.selectors import SOLD
from stock.models import MovementType, StockMovement
from wakdo.money import VatShare, format_euros, sum_by_rate

BATCH = 1000  # orders in memory at a time


@dataclass
class Books:
    """All that is recorded about one order."""

    order: Order
    lines: list[tuple[int, int, int]]  # unit price, quantity, VAT rate
    vat: list[tuple[int, int, int]]  # rate, HT, VAT
    payments: list[tuple[int]]  # net
    movements: list[tuple[str, int, int]]  # type, ingredient, delta


def order_faults() -> Iterator[str]:
    for books in _all_books():
        for check in (_total_faults, _payment_faults, _movement_faults):
            for fault in check(books):
                yield f"Order {books.order.order_number}: {fault}."


def _all_books() -> Iterator[Books]:
    last = 0
    while orders := list(Order.objects.filter(pk__gt=last).order_by("pk")[:BATCH]):
        last = orders[-1].pk
        lines = _by_order(
            OrderItem.objects.all(), orders, "unit_price_cents_snapshot", "quantity", "vat_rate_snapshot"
        )
        vat = _by_order(OrderVat.objects.all(), orders, "rate", "ht_cents", "vat_cents")
        payments = _by_order(Payment.objects.all(), orders, NET_CENTS)
        movements = _by_order(StockMovement.objects.all(), orders, "movement_type", "ingredient_id", "delta")
        for order in orders:
            yield Books(order, lines[order.pk], vat[order.pk], payments[order.pk], movements[order.pk])


def _by_order(rows: QuerySet[Any], orders: list[Order], *columns: Any) -> dict[int, list[Any]]:
    grouped = defaultdict(list)
    rows = rows.filter(order__gte=orders[0].pk, order__lte=orders[-1].pk).order_by()
    for row in rows.values_list("order_id", *columns):
        grouped[row[0]].append(row[1:])
    return grouped


def _mismatch(sentence: str, recorded_cents: int, found_cents: int) -> str:
    return sentence.format(format_euros(recorded_cents), format_euros(found_cents))


def _total_faults(books: Books) -> Iterator[str]:
    order = books.order
    shares = sum_by_rate([VatShare.of(price * quantity, rate) for price, quantity, rate in books.lines])
    ttc_cents, ht_cents = sum(s.ttc_cents for s in shares), sum(s.ht_cents for s in shares)
    if order.total_ttc_cents != ttc_cents:
        yield _mismatch("its total is {}, but its lines come to {}", order.total_ttc_cents, ttc_cents)
    elif order.total_ht_cents != ht_cents:
        yield _mismatch("its HT is {}, but its lines come to {}", order.total_ht_cents, ht_cents)
    elif tuple(sorted(books.vat)) != shares:
        yield "its VAT by rate doesn't match its lines"


def _payment_faults(books: Books) -> Iterator[str]:
    order, net_cents = books.order, sum(net for (net,) in books.payments)
    if order.status in SOLD:
        agrees = net_cents == order.total_ttc_cents
    elif order.status == Status.CANCELLED:
        agrees = net_cents == 0
    else:
        agrees = 0 <= net_cents < order.total_ttc_cents
    if not agrees:
        yield (
            f"it is {order.status} with a total of {format_euros(order.total_ttc_cents)}, "
            f"but its payments come to {format_euros(net_cents)}"
        )
    elif order.paid_cents != net_cents:
        yield _mismatch("it shows {} paid, but its payments come to {}", order.paid_cents, net_cents)


def _movement_faults(books: Books) -> Iterator[str]:
    sold = sorted((pk, -delta) for kind, pk, delta in books.movements if kind == MovementType.SALE)
    returned = sorted((pk, delta) for kind, pk, delta in books.movements if kind == MovementType.CANCELLATION)
    if sold and books.order.paid_at is None:
        yield "it took stock, but was never paid"
    if len(dict(sold)) < len(sold):
        yield "it took an ingredient twice"
    if returned != (sold if books.order.status == Status.CANCELLED else []):
        yield f"it is {books.order.status}, and the stock that it gave back doesn't fit"
