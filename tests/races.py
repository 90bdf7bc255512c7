"""Two real connections meet at a chosen statement, the same way on every run.

The first is held just after that statement. The second then runs until it ends or has to wait for a lock,
and only then is the first let go. A test that races must commit: mark it `django_db(transaction=True)`.
"""

import re
from threading import Event, Thread

from django.db import OperationalError, connection
from django.utils import translation

from wakdo.errors import Refusal

PATIENCE_SECONDS = 30


def race(first, second, *, hold_after):
    """What each call returned, or the refusal that it raised.

    `hold_after` is a pattern for the first call's SQL, in which names are written without quotes.
    """
    leader, follower = _Leader(first, hold_after), _Follower(second)
    leader.start()
    try:
        _wait_for(leader, leader.held.is_set)
        if not leader.held.is_set():
            raise AssertionError(f"No statement matched {hold_after!r}; the call gave {leader.result()!r}.")
        follower.start()
        _wait_for(follower, follower.is_blocked)
    finally:
        leader.released.set()
        for runner in (leader, follower):
            if runner.is_alive():
                runner.join(PATIENCE_SECONDS)
    return leader.result(), follower.result()


def _wait_for(runner, condition):
    for _ in range(PATIENCE_SECONDS * 100):
        runner.join(0.01)
        if not runner.is_alive() or condition():
            return
    raise AssertionError("A call neither ended nor reached the point where it should wait.")


class _Runner(Thread):
    def __init__(self, call):
        super().__init__(daemon=True)
        self.call, self.outcome, self.failure = call, None, None
        self.language = translation.get_language()

    def run(self):
        try:
            self.prepare()
            with translation.override(self.language), connection.execute_wrapper(self.watch):
                self.outcome = self.call()
        except Refusal as refusal:
            self.outcome = refusal
        except Exception as error:
            self.failure = error
        finally:
            connection.close()

    def prepare(self):
        connection.ensure_connection()

    def watch(self, execute, *statement):
        try:
            return self.execute(execute, *statement)
        except OperationalError as error:
            self.failure = error  # services try again after a deadlock, which would hide it
            raise

    def result(self):
        assert not self.is_alive(), "A call never ended."
        if self.failure:
            raise self.failure
        return self.outcome


class _Leader(_Runner):
    def __init__(self, call, hold_after):
        super().__init__(call)
        self.hold_after, self.held, self.released = hold_after, Event(), Event()

    def execute(self, execute, sql, *rest):
        result = execute(sql, *rest)
        if not self.held.is_set() and re.search(self.hold_after, re.sub(r'["`]', "", sql)):
            self.held.set()
            self.released.wait(PATIENCE_SECONDS)
        return result


class _Follower(_Runner):
    """MariaDB shows who waits for a lock. On SQLite, a statement is first tried without waiting."""

    thread_id = None
    met_a_lock = False

    def prepare(self):
        super().prepare()
        if connection.vendor == "sqlite":
            (self.usual_wait,) = connection.connection.execute("PRAGMA busy_timeout").fetchone()
            connection.connection.execute("PRAGMA busy_timeout = 0")
        else:
            self.thread_id = connection.connection.thread_id()

    def execute(self, execute, *statement):
        try:
            return execute(*statement)
        except OperationalError as error:
            if "database is locked" not in str(error) or self.met_a_lock:
                raise
        connection.connection.execute(f"PRAGMA busy_timeout = {self.usual_wait}")
        self.met_a_lock = True
        return execute(*statement)

    def is_blocked(self):
        if self.thread_id is None:
            return self.met_a_lock
        with connection.cursor() as cursor:
            cursor.execute("SHOW ENGINE INNODB STATUS")  # INNODB_TRX is cached, and would lag
            transactions = cursor.fetchone()[2].split("---TRANSACTION")[1:]
        return any("LOCK WAIT" in text and f"thread id {self.thread_id}," in text for text in transactions)
