"""A restaurant's money as an accountant would keep it on paper. Nothing here comes from the engine.

Sums are counters, by payment method and by ("ht", rate) or ("vat", rate).
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from fractions import Fraction
from math import floor

METHODS = ("cash", "card", "meal_voucher")


def today():
    """In winter, 10:00 in Paris is 09:00 UTC."""
    return (datetime.now(UTC) - timedelta(hours=9)).date()


def added(*sums, less=()):
    """`Counter`'s own `+` drops what is negative."""
    total = Counter()
    for part in sums:
        total.update(part)
    total.subtract(less)
    return {name: cents for name, cents in total.items() if cents}


def ttc(sums):
    return sum(cents for name, cents in sums.items() if name not in METHODS)


@dataclass
class Item:
    unit_cents: int
    quantity: int
    rate: int = 100
    refunded: int = 0

    def taxed(self, units):
        cents = self.unit_cents * units
        ht = floor(Fraction(cents * 1000, 1000 + self.rate) + Fraction(1, 2))
        return {("ht", self.rate): ht, ("vat", self.rate): cents - ht}


@dataclass
class Ticket:
    order: object
    items: list[Item]
    patties: int
    deadline: datetime | None
    day: date = field(default_factory=today)
    payments: Counter = field(default_factory=Counter)
    status: str = "pending_payment"

    @property
    def taxed(self):
        return added(*(item.taxed(item.quantity) for item in self.items))

    @property
    def due_cents(self):
        return ttc(self.taxed) - self.payments.total()

    @property
    def is_overdue(self):
        return self.status == "pending_payment" and bool(self.deadline) and self.deadline <= datetime.now(UTC)


class Books:
    def __init__(self):
        self.statistics = defaultdict(Counter)  # by day
        self.journal = []  # (day, sums)
        self.closed_entries = 0
        self.drawers = {}  # what each open one should hold, by till
        self.apart_cents = 0

    def take(self, ticket, method, cents, till):
        self._hand(method, cents, till)
        ticket.payments[method] += cents
        ticket.deadline = None
        if not ticket.due_cents:
            ticket.status = "paid"
            self.statistics[ticket.day].update(ticket.taxed)
            self.journal.append((today(), added(ticket.taxed, ticket.payments)))

    def cancel(self, ticket, till):
        """Statistics forget the sale on its own day, where the journal reverses it today."""
        for method, cents in ticket.payments.items():
            self._hand(method, -cents, till)
        if ticket.status == "paid":
            self.statistics[ticket.day].subtract(ticket.taxed)
            self.journal.append((today(), added(less=added(ticket.taxed, ticket.payments))))
        ticket.status = "cancelled"

    def refund(self, item, units, method, till):
        taxed = added(item.taxed(item.refunded), less=item.taxed(item.refunded + units))
        item.refunded += units
        self._hand(method, ttc(taxed), till)
        self.statistics[today()].update(taxed)
        self.journal.append((today(), {**taxed, method: ttc(taxed)}))

    def close(self):
        """The sums of each day that has something to close."""
        entries, self.closed_entries = self.journal[self.closed_entries :], len(self.journal)
        by_day = {day: added(*(sums for on, sums in entries if on == day)) for day, _ in entries}
        return {day: sums for day, sums in by_day.items() if sums}

    def total(self, *, start=0, before=date.max):
        return added(*(sums for day, sums in self.journal[start:] if day < before))

    def _hand(self, method, cents, till):
        self.statistics[today()][method] += cents
        if method == "cash" and till in self.drawers:
            self.drawers[till] += cents
        elif method == "cash":
            self.apart_cents += cents
