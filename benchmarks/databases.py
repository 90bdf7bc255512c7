"""Throwaway restaurants: a data folder and a database that last as long as one benchmark."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from urllib.parse import unquote, urlsplit
from uuid import uuid4


@contextmanager
def scratch_environment(mariadb_url: str | None) -> Iterator[dict[str, str]]:
    """The environment of an empty restaurant, on SQLite or beside the database that the URL names."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("WAKDO_")}
    with tempfile.TemporaryDirectory(prefix="wakdo-benchmark-") as folder, _database(mariadb_url) as url:
        yield inherited | {
            "DJANGO_SETTINGS_MODULE": "wakdo.settings",
            "WAKDO_DATA_DIR": folder,
            "WAKDO_DEMO": "true",
            "WAKDO_ALLOWED_HOSTS": "127.0.0.1,testserver",
            "DATABASE_URL": url,
        }


@contextmanager
def _database(mariadb_url: str | None) -> Iterator[str]:
    if mariadb_url is None:
        yield ""
        return
    url, name = urlsplit(mariadb_url), f"wakdo_benchmark_{uuid4().hex[:8]}"
    _administer(mariadb_url, f"CREATE DATABASE {name} CHARACTER SET utf8mb4")
    try:
        yield url._replace(path=f"/{name}").geturl()
    finally:
        _administer(mariadb_url, f"DROP DATABASE {name}")


def _administer(mariadb_url: str, sql: str) -> None:
    import MySQLdb  # an optional dependency

    url = urlsplit(mariadb_url)
    login = {"user": unquote(url.username or ""), "password": unquote(url.password or "")}
    with closing(MySQLdb.connect(host=url.hostname, port=url.port or 3306, **login)) as server:
        server.cursor().execute(sql)
