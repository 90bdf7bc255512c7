"""On a file of its own, so it runs whichever database the suite is on."""

import sqlite3
from contextlib import closing

import pytest
from django.db import OperationalError
from django.db.utils import ConnectionHandler


@pytest.fixture
def rival(tmp_path):
    with closing(sqlite3.connect(tmp_path / "file", isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode=WAL")
        other.execute("CREATE TABLE sale (id)")
        other.execute("BEGIN IMMEDIATE")
        yield other


@pytest.fixture
def writer(rival, tmp_path, django_db_blocker):
    options = {"transaction_mode": "IMMEDIATE", "timeout": 9}
    config = {"ENGINE": "wakdo.db.sqlite", "NAME": tmp_path / "file", "OPTIONS": options}
    with django_db_blocker.unblock(), closing(ConnectionHandler({"default": config})["default"]) as own:
        own.ensure_connection()
        yield own


def begin(writer):
    writer.set_autocommit(False, force_begin_transaction_with_broken_autocommit=True)


def patience(writer):
    return writer.connection.execute("PRAGMA busy_timeout").fetchone()[0]


@pytest.mark.parametrize("statement", ["BEGIN IMMEDIATE", "INSERT INTO sale VALUES (1)"])
def test_a_writer_tries_until_the_lock_is_free_and_keeps_its_patience(rival, writer, statement):
    seen = []

    def let_go_at_the_third_try(sql):
        seen.append(sql)
        if seen.count(statement) == 3 and rival.in_transaction:
            rival.execute("COMMIT")

    writer.connection.set_trace_callback(let_go_at_the_third_try)
    writer.cursor().execute(statement)

    assert seen.count(statement) == 3
    assert patience(writer) == 9000


def test_a_writer_that_gives_up_leaves_the_line_to_the_next(rival, writer):
    writer.connection.execute("PRAGMA busy_timeout = 5")
    with pytest.raises(OperationalError, match="database is locked"):
        begin(writer)
    assert patience(writer) == 5

    rival.execute("COMMIT")
    begin(writer)
    assert writer.connection.in_transaction


def test_a_new_database_and_its_log_are_their_owners_alone(tmp_path, django_db_blocker):
    options = {"init_command": "PRAGMA journal_mode=WAL"}
    config = {"ENGINE": "wakdo.db.sqlite", "NAME": tmp_path / "file", "OPTIONS": options}
    with django_db_blocker.unblock(), closing(ConnectionHandler({"default": config})["default"]) as own:
        own.cursor().execute("CREATE TABLE sale (id)")
        modes = {file.name: file.stat().st_mode & 0o777 for file in tmp_path.iterdir()}
    assert modes == {"file": 0o600, "file-wal": 0o600, "file-shm": 0o600}
