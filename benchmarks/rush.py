"""Rush hour: a real `wakdo serve`, and 1, 8 and 50 clients whose orders all share their ingredients."""

import socket
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import partial
from statistics import median
from typing import Any
from uuid import uuid4

from django.core.management import call_command
from django.db import connection
from django.test import Client

from benchmarks.crowd import Crowd, Tally, clear_the_rail, payment_for
from benchmarks.harness import Report, milliseconds, percentile
from benchmarks.orders import demo_actor, fill_the_shelves
from benchmarks.replay import replay
from benchmarks.server import HOST, Server, serving
from ordering.models import Order
from stock.models import Ingredient, MovementType, StockAlert, StockMovement
from stock.services.inventory import record_count

LEVELS = (1, 8, 50)
# A shared machine's speed drifts, so the levels and the replay take short turns.
ROUNDS = 8
TURN_SECONDS = 3
REPLAYS = 15  # after each turn
LAST_PORTIONS = 120
SILENT_CONNECTIONS = 20
MOST_MEGABYTES = 500


@dataclass
class Level:
    clients: int
    tally: Tally = field(default_factory=Tally)
    processor_seconds: float = 0
    megabytes: float = 0

    def take_turn(self, server: Server, crowd: Crowd) -> None:
        before = server.processor_seconds()
        self.tally.add(crowd.rush(self.clients, until=lambda turn: turn.seconds >= TURN_SECONDS))
        self.processor_seconds += server.processor_seconds() - before
        self.megabytes = max(self.megabytes, server.megabytes())

    def report(self, report: Report) -> None:
        tally = self.tally
        report.figure("1 client" if self.clients == 1 else f"{self.clients} clients", tally.rate, "orders/s")
        report.figure("  placing and paying, p50", median(tally.milliseconds), "ms")
        report.figure("  placing and paying, p95", percentile(tally.milliseconds, 95), "ms")
        report.figure("  a kitchen's poll, p95", percentile(tally.poll_milliseconds, 95), "ms")
        report.figure("  errors", tally.errors.total() + tally.sold_out, at_most=0)
        spent = self.processor_seconds * 1000 / len(tally.numbers)
        report.figure("  the server's processor time for an order", spent, "ms")
        report.figure("  the server's memory", self.megabytes, "MB", at_most=MOST_MEGABYTES)


def measure(report: Report) -> None:
    fill_the_shelves()
    report.figure("Every commit is durable", int(_commits_are_durable()), at_least=1)
    with serving() as server:
        crowd = Crowd(server.port)
        tallies = [
            crowd.rush(max(LEVELS), until=lambda tally: len(tally.numbers) >= 200 or bool(tally.errors))
        ]
        levels, replays = [Level(clients) for clients in LEVELS], []
        for level in levels * ROUNDS:
            level.take_turn(server, crowd)
            replays += [_replay_order(crowd) for _ in range(REPLAYS)]
            clear_the_rail()
        for level in levels:
            level.report(report)
            tallies.append(level.tally)
        rates = [level.tally.rate for level in levels]
        replay_rate = 1000 / median(replays)
        report.figure(
            f"{LEVELS[-1]} clients against the best level", rates[-1] / max(rates), "x", at_least=0.9
        )
        report.figure("One connection replaying the same statements", replay_rate, "orders/s")
        least = 0.25 if connection.vendor == "sqlite" else 1
        report.figure(
            f"{LEVELS[-1]} clients against the replay", rates[-1] / replay_rate, "x", at_least=least
        )
        tallies.append(_report_running_out(report, crowd))
        _report_silent_connections(report, server)
    report_soundness(report, tallies, also_paid=len(replays))


def report_soundness(report: Report, tallies: Sequence[Tally], *, also_paid: int = 0) -> None:
    errors = sum((tally.errors for tally in tallies), Counter[str]())
    report.figure("Errors in the whole run", errors.total(), at_most=0)
    for error, times in errors.most_common(5):
        print(f"    {times} x {error}")
    numbers = [number for tally in tallies for number in tally.numbers]
    report.figure("Numbers given twice", len(numbers) - len(set(numbers)), at_most=0)
    paid = set(Order.objects.exclude(paid_at=None).values_list("order_number", flat=True))
    report.figure("Acknowledged orders that are not stored as paid", len(set(numbers) - paid), at_most=0)
    report.figure("Paid orders that nobody was told of", len(paid - set(numbers)) - also_paid, at_most=0)
    call_command("audit")


def _commits_are_durable() -> bool:
    """SQLite's setting is each connection's own, and the server's connections are made like this one."""
    on_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA synchronous" if on_sqlite else "SELECT @@innodb_flush_log_at_trx_commit")
        return cursor.fetchone()[0] in ((2, 3) if on_sqlite else (1, 3))


def _replay_order(crowd: Crowd) -> float:
    """In milliseconds: all that the two calls send to the database, with their two commits."""
    client = Client(headers=crowd.headers)

    def post(address: str, document: dict[str, Any]) -> Any:
        key = {"Idempotency-Key": uuid4().hex}
        return client.post(address, document, "application/json", headers=key).json()

    order, placing = replay(partial(post, "/api/v1/orders", crowd.cart))
    _, paying = replay(partial(post, *payment_for(order)))
    return placing.milliseconds + paying.milliseconds


def _report_running_out(report: Report, crowd: Crowd) -> Tally:
    """One ingredient is counted down to its last portions, and the whole crowd asks for them."""
    sale = StockMovement.objects.filter(movement_type=MovementType.SALE).latest("pk")
    record_count(counted={sale.ingredient_id: -sale.delta * LAST_PORTIONS}, by=demo_actor("admin"))
    tally = crowd.rush(
        max(LEVELS),
        until=lambda tally: max(tally.sold_out, tally.errors.total(), len(tally.numbers) / 2) > LAST_PORTIONS,
    )
    label = f"Orders sold from the last {LAST_PORTIONS} portions"
    report.figure(label, len(tally.numbers), at_least=LAST_PORTIONS, at_most=LAST_PORTIONS)
    report.figure("Units left", Ingredient.objects.get(pk=sale.ingredient_id).stock_quantity, at_most=0)
    report.figure("Sales beyond the stock", StockAlert.objects.count(), at_most=0)
    return tally


def _report_silent_connections(report: Report, server: Server) -> None:
    def page() -> float:
        return milliseconds(partial(server.read, "/login/"))

    def page_beside_silence() -> float:
        with ExitStack() as connections:
            for _ in range(SILENT_CONNECTIONS):
                connections.enter_context(socket.create_connection((HOST, server.port)))
            return page()

    usual = median(page() for _ in range(30))
    delay = max(page_beside_silence() for _ in range(5)) - usual
    report.figure("A page, median", usual, "ms")
    report.figure(f"Its longest delay by {SILENT_CONNECTIONS} silent connections", delay, "ms", at_most=200)
