"""Sent inside the order's transaction: if a receiver fails, the change is not recorded."""

from django.dispatch import Signal

# Arguments: order, by.
order_paid = Signal()

# Arguments: order, by, reason, food_was_made. `order.paid_at` tells whether it had been paid.
order_cancelled = Signal()

# Arguments: order, refund, by.
order_refunded = Signal()
