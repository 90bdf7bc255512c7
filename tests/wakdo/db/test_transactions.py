import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import (
    IntegrityError,
    InterfaceError,
    OperationalError,
    close_old_connections,
    connection,
    transaction,
)
from django.db.models import F

from stock.models import Ingredient
from tests.factories import IngredientFactory
from wakdo.db.transactions import service, snapshot
from wakdo.errors import Busy, Invalid

pytestmark = pytest.mark.django_db(transaction=True)

ON_MARIADB = connection.vendor == "mysql"


def elsewhere(*jobs):
    """Run the jobs at once, each on a connection of its own."""

    def run(job):
        try:
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def grow(ingredient):
    Ingredient.objects.filter(pk=ingredient.pk).update(pack_size=F("pack_size") + 1)


def sizes():
    return list(Ingredient.objects.values_list("pack_size", flat=True))


def grow_without_waiting(ingredient):
    with connection.cursor() as cursor:
        cursor.execute("SET innodb_lock_wait_timeout = 0" if ON_MARIADB else "PRAGMA busy_timeout = 0")
    service(grow)(ingredient)


@pytest.mark.parametrize(
    ("error", "raised", "attempts"),
    [
        (Invalid("No."), Invalid, 1),
        (IntegrityError(), IntegrityError, 1),
        (InterfaceError(), Busy, 1),
        (OperationalError(2006, "Server has gone away"), Busy, 1),
        (OperationalError(1213, "Deadlock found"), Busy, 4),
    ],
)
def test_a_service_that_fails_leaves_nothing_written(error, raised, attempts):
    made = []

    @service
    def fail():
        made.append(IngredientFactory())
        raise error

    with pytest.raises(raised):
        fail()
    assert (len(made), sizes()) == (attempts, [])


@pytest.mark.parametrize("step", [grow, service(grow)], ids=["alone", "calling another service"])
def test_services_that_lock_in_opposite_orders_both_finish_once(step):
    """MariaDB undoes one of the two, which starts again. SQLite has them take turns."""
    salt, pepper = IngredientFactory.create_batch(2)
    each_holds_one = Barrier(2, timeout=30)
    attempts = []

    @service
    def grow_both(first, second):
        attempts.append(first)
        grow(first)
        if ON_MARIADB and attempts.count(first) == 1:
            each_holds_one.wait()
        step(second)

    elsewhere(lambda: grow_both(salt, pepper), lambda: grow_both(pepper, salt))
    assert sizes() == [3, 3]
    assert len(attempts) == (3 if ON_MARIADB else 2)


def test_a_lock_that_is_not_released_makes_a_service_busy():
    salt = IngredientFactory()

    with transaction.atomic():
        grow(salt)
        with pytest.raises(Busy):
            elsewhere(lambda: grow_without_waiting(salt))
    assert sizes() == [2]


def test_a_snapshot_stands_still_and_holds_up_no_writer():
    salt = IngredientFactory()
    with snapshot():
        assert sizes() == [1]
        elsewhere(lambda: service(grow)(salt))
        with snapshot():
            assert sizes() == [1]
    assert sizes() == [2]


def test_transactions_are_as_usual_after_a_snapshot_that_failed():
    salt = IngredientFactory()
    with pytest.raises(Ingredient.DoesNotExist), snapshot():
        Ingredient.objects.get(name="Poivre")

    with transaction.atomic():
        assert sizes() == [1]
        if ON_MARIADB:  # reads what others commit
            elsewhere(lambda: grow_without_waiting(salt))
            assert sizes() == [2]
        else:  # holds the write lock from its start
            with pytest.raises(Busy):
                elsewhere(lambda: grow_without_waiting(salt))


def test_a_connection_lost_while_idle_is_replaced_before_the_next_request(monkeypatch):
    patty = IngredientFactory(pack_size=1)
    monkeypatch.setattr(connection, "close_at", None)  # the tests' connections end with each request
    if ON_MARIADB:
        lost = connection.connection.thread_id()
        elsewhere(lambda: connection.cursor().execute(f"KILL {lost}"))
        monkeypatch.setattr(connection, "_last_used", time.monotonic() - 1)
    close_old_connections()

    service(grow)(patty)

    assert sizes() == [2]
