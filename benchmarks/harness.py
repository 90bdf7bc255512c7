"""What every benchmark shares. A benchmark is a module with `measure(report)`, listed in `__main__`.

It runs in a process of its own, with Django set up on a new database that holds the demo restaurant.
"""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.db import connection

Statement = tuple[str, Sequence[Any] | None]


@dataclass
class Report:
    misses: int = 0

    def figure(
        self,
        label: str,
        value: float,
        unit: str = "",
        *,
        at_most: float | None = None,
        at_least: float | None = None,
    ) -> None:
        missed = (at_most is not None and value > at_most) or (at_least is not None and value < at_least)
        self.misses += missed
        bounds = {"at most": at_most, "at least": at_least}
        target = ", ".join(f"{words} {bound:g}" for words, bound in bounds.items() if bound is not None)
        shown = f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"
        print(f"  {label:<58}{shown:>10} {unit:<9}{target}{'  MISSED' * missed}".rstrip(), flush=True)


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1000


def timings(work: Callable[[], object], *, times: int, warm_up: int = 3) -> list[float]:
    """In milliseconds."""
    return [milliseconds(work) for _ in range(warm_up + times)][warm_up:]


def percentile(values: Sequence[float], rank: int) -> float:
    return sorted(values)[math.ceil(len(values) * rank / 100) - 1]


@contextmanager
def recorded_statements() -> Iterator[list[Statement]]:
    """Every statement that Django sends, transaction control aside."""
    statements: list[Statement] = []

    def record(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: Any) -> Any:
        if not sql.startswith("BEGIN"):
            statements.append((sql, params))
        return execute(sql, params, many, context)

    with connection.execute_wrapper(record):
        yield statements
