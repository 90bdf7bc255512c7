"""Databases that a test may abuse. Each is a copy of the run's own, which spares it the migrations."""

import getpass
import os
import shutil
import sqlite3
import subprocess
from contextlib import ExitStack, closing, contextmanager
from unittest.mock import patch

from django.db import connection, connections
from django.db.utils import ConnectionHandler

from tests.faults.processes import free_port
from tests.faults.waiting import wait_until
from wakdo import environment


@contextmanager
def using(database):
    """The test's own queries go to `database`, and are committed."""
    with patch.dict(os.environ, DATABASE_URL=database.url):
        config = environment.database("DATABASE_URL", None)
    usual = connections["default"]
    connections["default"] = ConnectionHandler({"default": config})["default"]
    try:
        yield
    finally:
        connection.close()
        connections["default"] = usual


class SQLite:
    def __init__(self, folder):
        self._file = folder / "wakdo.sqlite3"
        self.url = f"sqlite:///{self._file}"

    def create(self):
        connection.ensure_connection()
        with closing(sqlite3.connect(self._file)) as copy:
            connection.connection.backup(copy)

    def close(self):
        self._file.unlink(missing_ok=True)

    @contextmanager
    def stock_locked(self):
        with closing(sqlite3.connect(self._file, timeout=60)) as other:
            other.execute("BEGIN IMMEDIATE")
            yield

    @contextmanager
    def unwritable(self, server):
        """As on a full disk. Permissions would stop neither root nor a file that is already open."""
        from resource import RLIMIT_FSIZE, getrlimit, prlimit  # Linux only

        usual = getrlimit(RLIMIT_FSIZE)
        with ExitStack() as afterwards:
            for pid in server.pids():
                prlimit(pid, RLIMIT_FSIZE, (0, usual[1]))
                afterwards.callback(prlimit, pid, RLIMIT_FSIZE, usual)
            yield


class MariaDB:
    """A mariadbd with a folder and a loopback port of its own."""

    def __init__(self, folder):
        self._folder, self._port, self.process = folder, free_port(), None
        self.url = f"mysql://wakdo@127.0.0.1:{self._port}/wakdo"
        self._options = [
            "--no-defaults",
            f"--datadir={folder / 'data'}",
            f"--tmpdir={folder}",
            f"--user={getpass.getuser()}",
            "--innodb-log-file-size=16M",
            "--innodb-buffer-pool-size=32M",
            "--debug-no-sync",  # only the process is killed, and what it wrote outlives it
        ]

    def create(self):
        install = [_program("mariadb-install-db"), *self._options, "--auth-root-authentication-method=normal"]
        subprocess.run([*install, "--skip-test-db"], check=True, stdout=subprocess.DEVNULL)
        self.start()
        self._copy_tables()

    def close(self):
        if self.process:
            self.kill()
        shutil.rmtree(self._folder)

    def start(self):
        log = self._folder / "errors.log"
        address = ["--bind-address=127.0.0.1", f"--port={self._port}", "--socket=mariadb.sock"]
        command = [_program("mariadbd"), *self._options, *address, f"--log-error={log}"]
        self.process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        wait_until(lambda: self._answers(log), "MariaDB to start")

    def stop(self):
        self.process.terminate()
        self.process.wait()

    def kill(self):
        self.process.kill()
        self.process.wait()

    @contextmanager
    def stock_locked(self):
        with self._as_root() as root:
            root.execute("SELECT id FROM wakdo.ingredient FOR UPDATE")
            yield

    @contextmanager
    def unwritable(self, _server):
        """As a replica is."""
        with self._as_root() as root:
            root.execute("SET GLOBAL read_only = 1")
            try:
                yield
            finally:
                root.execute("SET GLOBAL read_only = 0")

    def lock_waits(self):
        with self._as_root() as root:
            root.execute("SHOW GLOBAL STATUS LIKE 'Innodb_row_lock_waits'")
            return int(root.fetchone()[1])

    @contextmanager
    def _as_root(self):
        import MySQLdb  # absent where the suite runs on SQLite

        with MySQLdb.connect(host="127.0.0.1", port=self._port, user="root", charset="utf8mb4") as link:
            yield link.cursor()

    def _answers(self, log):
        import MySQLdb

        assert self.process.poll() is None, log.read_text()
        try:
            with self._as_root():
                return True
        except MySQLdb.OperationalError:
            return False

    def _copy_tables(self):
        with self._as_root() as root, connection.cursor() as original:
            root.execute("CREATE DATABASE wakdo CHARACTER SET utf8mb4")
            root.execute("CREATE USER wakdo@localhost")
            root.execute("GRANT ALL ON wakdo.* TO wakdo@localhost")
            root.execute("USE wakdo")
            root.execute("SET foreign_key_checks = 0")
            for table in connection.introspection.table_names(original):
                original.execute(f"SHOW CREATE TABLE `{table}`")
                root.execute(original.fetchone()[1])
                original.execute(f"SELECT * FROM `{table}`")
                if rows := original.fetchall():
                    marks = ", ".join(["%s"] * len(rows[0]))
                    root.executemany(f"INSERT INTO `{table}` VALUES ({marks})", rows)
            root.execute("COMMIT")


def _program(name):
    found = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    assert found, f"On MariaDB these tests start a server of their own, with {name}: install mariadb-server."
    return found
