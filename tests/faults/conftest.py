"""Starting up is what costs, so one database and one server live through every fault here."""

from contextlib import contextmanager

import pytest
from django.db import connection

from tests.factories import ProductFactory, pair
from tests.faults.clients import Browser
from tests.faults.databases import MariaDB, SQLite, using
from tests.faults.processes import Server
from tests.faults.sales import Sales
from tests.ordering.api.integrator import Integrator


def pytest_configure(config):
    config.addinivalue_line("markers", "mariadb: has no meaning on SQLite, where it is deselected")


def pytest_collection_modifyitems(config, items):
    if connection.vendor == "sqlite":
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("mariadb")])
        items[:] = [item for item in items if not item.get_closest_marker("mariadb")]


@pytest.fixture(scope="package")
def database(django_db_setup, django_db_blocker, tmp_path_factory):
    own = (SQLite if connection.vendor == "sqlite" else MariaDB)(tmp_path_factory.mktemp("database"))
    try:
        with django_db_blocker.unblock():
            own.create()
            with using(own):
                # A test that commits may have emptied the original.
                for model, rows in django_db_setup.items():
                    model.objects.bulk_create(rows, ignore_conflicts=True)
                ProductFactory(name="Cheeseburger", category__name="Burgers")  # for the fallback menu
        yield own
    finally:
        own.close()


@contextmanager
def _serving(tmp_path_factory, database, **variables):
    server = Server(tmp_path_factory.mktemp("server"), database.url, **variables)
    server.start()
    try:
        server.wait_until_ready()
        yield server
    finally:
        server.kill()


@pytest.fixture(scope="package")
def server(tmp_path_factory, database):
    with _serving(tmp_path_factory, database) as server:
        yield server


@pytest.fixture(scope="module")
def second_server(tmp_path_factory, database):
    with _serving(tmp_path_factory, database) as server:
        yield server


@pytest.fixture(scope="module")
def impatient_server(tmp_path_factory, database):
    with _serving(tmp_path_factory, database, WAKDO_DATABASE_SILENCE_SECONDS="2") as server:
        yield server


@pytest.fixture
def token(db, database, server):
    server.log.clear()
    with using(database):
        yield Integrator("counter").secret
    print(*server.log, sep="")  # shown if the test fails


@pytest.fixture
def sales(token):
    return Sales(token)


@pytest.fixture
def kiosk(token, server):
    browser = Browser()
    pair(browser, "kiosk")
    assert browser.get(server, "/kiosk/").status == 200
    return browser
