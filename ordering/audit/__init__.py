"""Checks the books against one another. Each fault is a sentence that names what is wrong."""

from collections.abc import Iterator

from ordering.audit.closings import closing_faults
from ordering.audit.drawers import drawer_faults
from ordering.audit.journal import chain_faults
from ordering.audit.journalled_orders import journalled_order_faults
from ordering.audit.orders import order_faults
from ordering.audit.stock import stock_faults
from wakdo.db.transactions import snapshot


def find_faults() -> Iterator[str]:
    """Safe during service: it reads one snapshot and locks nothing."""
    with snapshot():
        yield from stock_faults()
        yield from order_faults()
        yield from chain_faults()
        yield from journalled_order_faults()
        yield from closing_faults()
        yield from drawer_faults()
