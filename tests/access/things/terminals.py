from django.utils import timezone

from ordering.models.terminals import CardAttempt, Terminal
from rbac.actors import SYSTEM
from tests.restaurant import line, place


def make(restaurant):
    terminal = Terminal.objects.create(name="Drive", serves="drive", host="127.0.0.1")
    order = place(line(restaurant.cola), by=SYSTEM, source="counter")
    # A live attempt keeps the test button from connecting to a port that these tests don't hold.
    attempt = CardAttempt.objects.create(
        order_id=order.order_id, terminal=terminal, amount_cents=190, attended_until=timezone.now()
    )
    return {"terminal": terminal.pk, "cardattempt": attempt.pk}
