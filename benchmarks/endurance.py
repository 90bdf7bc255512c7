"""The server's memory over 20,000 orders."""

from functools import partial

from benchmarks.crowd import Crowd, Tally
from benchmarks.harness import Report
from benchmarks.orders import fill_the_shelves
from benchmarks.rush import MOST_MEGABYTES, report_soundness
from benchmarks.server import serving

CLIENTS = 50
STRETCHES = 10
ORDERS = 2000  # in each
WAVES = 10  # in each
# "Doesn't grow", with room for the allocator: a leak of 500 bytes an order would go over it.
GROWTH_MEGABYTES = 10


def measure(report: Report) -> None:
    fill_the_shelves()
    tallies, sizes = [], []
    with serving() as server:
        crowd = Crowd(server.port)
        for stretch in range(1 + STRETCHES):  # one more, first, to warm up
            tallies.append(_stretch(crowd))
            sizes.append(server.megabytes())
            label = f"Memory after {stretch * ORDERS:,} orders" if stretch else "Memory once warm"
            report.figure(label, sizes[-1], "MB", at_most=MOST_MEGABYTES)
    report.figure("Its growth", sizes[-1] - sizes[0], "MB", at_most=GROWTH_MEGABYTES)
    for which, tally in {"first": tallies[1], "last": tallies[-1]}.items():
        report.figure(f"The {which} {ORDERS:,} orders", tally.rate, "orders/s")
    report_soundness(report, tallies)


def _stretch(crowd: Crowd) -> Tally:
    """Clients and screens connect anew for each wave, so that every process meets both from the start."""
    tally = Tally()
    for wave in range(1, WAVES + 1):
        tally.add(crowd.rush(CLIENTS, until=partial(_has_tried, wave * ORDERS // WAVES - len(tally.numbers))))
    return tally


def _has_tried(orders: int, tally: Tally) -> bool:
    return len(tally.numbers) + tally.errors.total() >= orders
