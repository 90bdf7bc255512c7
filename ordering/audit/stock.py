from collections.abc import Iterator

from django.db.models import Sum

from ordering.models import Status
from stock.models import Ingredient, Reservation, StockMovement


def stock_faults() -> Iterator[str]:
    ledger = dict(StockMovement.objects.values_list("ingredient_id").annotate(Sum("delta")))
    for pk, name, quantity in Ingredient.objects.values_list("pk", "name", "stock_quantity"):
        moved = ledger.get(pk, 0)
        if quantity != moved:
            yield f"Ingredient {name}: the stock is {quantity}, but its movements come to {moved}."

    left_over = Reservation.objects.exclude(order__status=Status.PENDING_PAYMENT)
    for number in left_over.values_list("order__order_number", flat=True).distinct():
        yield f"Order {number}: it no longer waits for payment, but still reserves stock."
