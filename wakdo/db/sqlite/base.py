"""Django's SQLite backend, with a fair wait for the write lock.

SQLite's own wait sleeps longer after each try, so in a rush the lock goes to newcomers
while the oldest sale runs out of time.
"""

import sqlite3
import time
from threading import Lock

from django.db import OperationalError
from django.db.backends.sqlite3 import base

RETRY_SECONDS = 0.0005

# Of a process's threads, only the first in line keeps trying.
_first_in_line = Lock()


class DatabaseWrapper(base.DatabaseWrapper):
    transaction_mode: str | None

    def _start_transaction_under_autocommit(self) -> None:
        if self.transaction_mode == "DEFERRED":  # a reader waits for nobody
            return self._begin()
        with self.wrap_database_errors:
            (patience_ms,) = self.connection.execute("PRAGMA busy_timeout").fetchone()
        deadline = time.monotonic() + patience_ms / 1000
        if not _first_in_line.acquire(timeout=patience_ms / 1000):
            raise OperationalError("database is locked")
        try:
            self.connection.execute("PRAGMA busy_timeout = 0")
            return self._begin_by(deadline)
        finally:
            _first_in_line.release()
            self.connection.execute(f"PRAGMA busy_timeout = {patience_ms}")

    def _begin_by(self, deadline: float) -> None:
        while True:
            try:
                return self._begin()
            except OperationalError as error:
                if not _is_busy(error) or time.monotonic() > deadline:
                    raise
            time.sleep(RETRY_SECONDS)

    def _begin(self) -> None:
        super()._start_transaction_under_autocommit()  # type: ignore[misc]


def _is_busy(error: OperationalError) -> bool:
    """The low byte is the kind of error, and the rest its detail."""
    return getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY
