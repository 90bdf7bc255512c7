"""Real ways for the tests' own database to fail. Each needs `transactional_db`."""

import socket
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path
from unittest.mock import patch

from django.core.cache import cache
from django.db import connection, connections


@contextmanager
def _connecting_with(**changes):
    """Every thread's connection reads the same settings, so a live server fails too."""
    connection.close()
    cache.clear()
    try:
        with patch.dict(connection.settings_dict, changes):
            yield
    finally:
        connection.close()
        cache.clear()


def _options(*, sqlite, mariadb):
    options = connection.settings_dict["OPTIONS"]
    more = f"; {sqlite}" if connection.vendor == "sqlite" else f", {mariadb}"
    return options | {"init_command": options["init_command"] + more}


@contextmanager
def away():
    """A file on a disk that has gone, or a port of our own where nothing listens."""
    with tempfile.TemporaryDirectory() as folder, socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        if connection.vendor == "sqlite":
            changes = {"NAME": f"{folder}/gone/wakdo.sqlite3"}
        else:
            changes = {"HOST": "127.0.0.1", "PORT": closed.getsockname()[1]}
        with _connecting_with(**changes):
            yield


@contextmanager
def ruined():
    """A file that is no database, or a database that the server doesn't have."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "wakdo.sqlite3")
        file.write_bytes(b"not a database" * 100)
        name = str(file) if connection.vendor == "sqlite" else f"{connection.settings_dict['NAME']}_dropped"
        with _connecting_with(NAME=name):
            yield


def read_only():
    return _connecting_with(OPTIONS=_options(sqlite="PRAGMA query_only=ON", mariadb="tx_read_only = 1"))


@contextmanager
def locked():
    """Another connection lets nobody write, and ours doesn't wait."""
    impatient = _options(sqlite="PRAGMA busy_timeout=0", mariadb="lock_wait_timeout = 0")
    with closing(connections.create_connection("default")) as other, other.cursor() as cursor:
        if other.vendor == "sqlite":
            cursor.execute("BEGIN IMMEDIATE")
        else:
            tables = other.introspection.table_names(cursor)
            cursor.execute("LOCK TABLES " + ", ".join(f"`{table}` READ" for table in tables))
        with _connecting_with(OPTIONS=impatient):
            yield
