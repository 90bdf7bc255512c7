"""The one place where money that changed hands is written down."""

from django.utils import timezone

from ordering.models import Order, Payment
from rbac.actors import Actor
from wakdo.db.writes import insert_rows


def write_payment(
    order: Order, method: str, amount_cents: int, change_cents: int, overpaid_cents: int, by: Actor
) -> None:
    row = {
        "order_id": order.pk,
        "method": method,
        "amount_cents": amount_cents,
        "change_cents": change_cents,
        "overpaid_cents": overpaid_cents,
        "user_id": by.user_id,
        "actor_name": by.name,
        "created_at": timezone.now(),
    }
    insert_rows(Payment, [row])
