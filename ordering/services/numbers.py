from datetime import datetime

from ordering.models import OrderCounter
from rbac.permissions import Source
from wakdo.db.writes import increment
from wakdo.service_day import service_day

LETTERS: dict[str, str] = {Source.KIOSK: "K", Source.COUNTER: "C", Source.DRIVE: "D"}


def next_number(source: str, moment: datetime) -> str:
    """Such as `K-2026-12-21-007`. The counter stays locked until the order is saved, so it has no gaps."""
    day = service_day(moment)
    count = increment(OrderCounter, "last_number", {"service_day": day, "source": source})
    return f"{LETTERS[source]}-{day}-{count:03}"
