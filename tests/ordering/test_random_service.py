"""A service played at random, against figures kept by hand beside the engine."""

from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta

import pytest
from django.db import transaction
from django.db.models import Sum
from django.utils import timezone
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from ordering.audit import find_faults
from ordering.models import Order, Payment
from ordering.models.payments import NET_CENTS
from ordering.services import OrderState, cancel_order, deliver_order, expire_unpaid_orders
from rbac.actors import SYSTEM
from tests.restaurant import line, pay, place, set_stock, stock_of
from wakdo.errors import OutOfStock, WrongStatus

picks = st.integers(0, 20)
counts = st.sampled_from([0, 1, 4, 9])


@dataclass
class Ticket:
    order: OrderState
    patties: int
    due_cents: int
    deadline: datetime | None
    paid_cents: int = 0
    status: str = "pending_payment"

    @property
    def is_overdue(self):
        return self.status == "pending_payment" and bool(self.deadline) and self.deadline <= timezone.now()


class Service(RuleBasedStateMachine):
    """Patties are scarce; nothing else runs out."""

    def __init__(self, restaurant, clock, seen):
        super().__init__()
        self.restaurant, self.clock, self.seen = restaurant, clock, seen
        self.savepoint = transaction.savepoint()
        self.tickets, self.patties = [], 9
        set_stock(restaurant.patty, self.patties)

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    def having(self, *statuses):
        return [ticket for ticket in self.tickets if ticket.status in statuses]

    def pick(self, position, *statuses):
        tickets = self.having(*statuses)
        return tickets[position % len(tickets)]

    @initialize(patties=counts, minutes=st.sampled_from([7, 0]))
    def open_with_a_queue(self, patties, minutes):
        """So that every rule has orders to act on from the first step: paid, waiting and perhaps overdue."""
        for _ in range(2):
            self.wait(8, worker_runs=False)
            for _ in range(3):
                self.place(doubles=0, menus=1)
            self.pay(position=0, cents=5000, method="cash")
        self.wait(minutes, worker_runs=False)
        self.count(patties)

    @rule(doubles=st.integers(0, 1), menus=st.integers(1, 2))
    def place(self, doubles, menus):
        r, patties = self.restaurant, 2 * doubles + menus
        lines = [r.menu_line(quantity=menus, add=[r.cheese], remove=[r.onion]), *[line(r.double)] * doubles]
        held = sum(ticket.patties for ticket in self.having("pending_payment") if not ticket.is_overdue)
        if patties > self.patties - held:
            with pytest.raises(OutOfStock):
                place(*lines)
            self.seen["sold out"] += 1
        else:
            deadline = timezone.now() + timedelta(minutes=15)
            self.tickets.append(Ticket(place(*lines), patties, 930 * menus + 820 * doubles, deadline))

    @precondition(lambda self: self.having("pending_payment"))
    @rule(position=picks, cents=st.sampled_from([5000, 300]), method=st.sampled_from(["cash", "card"]))
    def pay(self, position, cents, method):
        ticket = self.pick(position, "pending_payment")
        kept_cents = min(cents, ticket.due_cents)
        cents = kept_cents if method == "card" else cents
        if ticket.is_overdue:
            with pytest.raises(WrongStatus):
                pay(ticket.order, cents, method)
            self.seen["too late"] += 1
            return
        assert pay(ticket.order, cents, method).change_cents == cents - kept_cents
        ticket.due_cents -= kept_cents
        ticket.paid_cents += kept_cents
        ticket.deadline = None
        if not ticket.due_cents:
            self.seen["shortfall" if ticket.patties > self.patties else "paid"] += 1
            ticket.status, self.patties = "paid", max(self.patties - ticket.patties, 0)

    @precondition(lambda self: self.having("paid"))
    @rule(position=picks)
    def deliver(self, position):
        ticket = self.pick(position, "paid")
        deliver_order(number=ticket.order.number, by=SYSTEM)
        ticket.status = "delivered"
        self.seen["delivered"] += 1

    @precondition(lambda self: self.having("pending_payment", "paid"))
    @rule(position=picks, made=st.booleans())
    def cancel(self, position, made):
        ticket = self.pick(position, "pending_payment", "paid")
        cancel_order(number=ticket.order.number, reason="Left", by=SYSTEM, food_was_made=made)
        if ticket.status == "paid" and not made:
            self.patties += ticket.patties
            self.seen["restocked"] += 1
        ticket.status, ticket.paid_cents = "cancelled", 0

    @rule(patties=counts)
    def count(self, patties):
        set_stock(self.restaurant.patty, patties)
        self.patties = patties

    @precondition(lambda self: self.having("pending_payment"))
    @rule(minutes=st.sampled_from([8, 15]), worker_runs=st.booleans())
    def wait(self, minutes, worker_runs):
        self.clock.shift(timedelta(minutes=minutes))
        if worker_runs:
            overdue = [ticket for ticket in self.tickets if ticket.is_overdue]
            assert expire_unpaid_orders() == len(overdue)
            for ticket in overdue:
                ticket.status = "cancelled"
                self.seen["expired"] += 1

    @invariant()
    def the_books_agree(self):
        assert list(find_faults()) == []
        assert stock_of(self.restaurant.patty) == self.patties
        statuses = Order.objects.order_by("pk").values_list("status", flat=True)
        assert list(statuses) == [ticket.status for ticket in self.tickets]
        takings = Payment.objects.aggregate(net=Sum(NET_CENTS, default=0))["net"]
        assert takings == sum(ticket.paid_cents for ticket in self.tickets)


def test_the_books_stay_in_order_through_a_random_service(restaurant, time_machine):
    time_machine.move_to("2026-03-15T08:30Z", tick=False)
    seen = Counter()

    run_state_machine_as_test(
        lambda: Service(restaurant, time_machine, seen),
        settings=settings(max_examples=30, stateful_step_count=15),
    )

    assert set(seen) == {"paid", "delivered", "restocked", "expired", "too late", "sold out", "shortfall"}
