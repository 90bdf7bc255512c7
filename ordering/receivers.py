"""What follows from a change to an order. Receivers run from top to bottom."""

from typing import Any

from django.dispatch import receiver

from ordering.journal.entries import record_cancellation, record_refund, record_sale
from ordering.models import Order
from ordering.models.refunds import Refund
from ordering.printing.queueing import queue_for_cancellation, queue_for_sale
from ordering.selectors import order_needs
from ordering.signals import order_cancelled, order_paid, order_refunded
from rbac.actors import Actor
from stock.services import sales


@receiver(order_paid)
def take_stock(*, order: Order, **_: Any) -> None:
    # An order that another program wrote into the tables has reserved nothing.
    sales.sell(order_id=order.pk, needs=sales.release(order_id=order.pk) or order_needs(order))


@receiver(order_cancelled)
def give_stock_back(*, order: Order, by: Actor, reason: str, food_was_made: bool, **_: Any) -> None:
    if order.paid_at is None:
        sales.release(order_id=order.pk)
    else:
        sales.take_back(order_id=order.pk, food_was_made=food_was_made, user_id=by.user_id, note=reason)


@receiver(order_paid)
def print_tickets(*, order: Order, by: Actor, **_: Any) -> None:
    queue_for_sale(order, by=by)


@receiver(order_cancelled)
def tell_kitchen_printers(*, order: Order, by: Actor, **_: Any) -> None:
    queue_for_cancellation(order, by=by)


# The journal's receivers stay last: every sale in the restaurant waits while its head is locked.


@receiver(order_paid)
def journal_sale(*, order: Order, by: Actor, **_: Any) -> None:
    record_sale(order, by)


@receiver(order_cancelled)
def journal_cancellation(*, order: Order, by: Actor, reason: str, **_: Any) -> None:
    if order.paid_at is not None:
        record_cancellation(order, by, reason=reason)


@receiver(order_refunded)
def journal_refund(*, order: Order, refund: Refund, by: Actor, **_: Any) -> None:
    record_refund(order, refund, by)
