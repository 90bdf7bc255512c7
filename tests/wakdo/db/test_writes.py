from datetime import date, datetime

import pytest

from ordering.models import OrderCounter
from stock.models import Ingredient
from wakdo.db import writes

pytestmark = pytest.mark.django_db

NOON_IN_PARIS = datetime.fromisoformat("2026-06-01 12:00:00.000001+02:00")


def add(*names):
    return writes.insert_returning_ids(Ingredient, [{"name": name, "unit": "g"} for name in names])


def stored(*columns):
    return list(Ingredient.objects.order_by("id").values_list(*columns))


def test_an_insert_keeps_text_and_moments_and_leaves_the_rest_to_defaults():
    row = {"name": "100%s d'ail \\", "unit": "g", "is_active": False, "created_at": NOON_IN_PARIS}
    writes.insert_rows(Ingredient, [row])
    assert stored(*row, "pack_size") == [(*row.values(), 1)]


def test_no_rows_take_no_statement_and_many_rows_take_few(django_assert_num_queries):
    with django_assert_num_queries(0):
        writes.insert_rows(Ingredient, [])
        writes.update_column(Ingredient, "pack_size", {}, also={"unit": "kg"})
    days = [date.fromordinal(730_000 + n) for n in range(11_000)]  # more values than SQLite takes at once
    writes.insert_rows(OrderCounter, [{"service_day": d, "source": "kiosk", "last_number": 1} for d in days])
    assert sorted(OrderCounter.objects.values_list("service_day", flat=True)) == days


def test_ids_come_back_in_the_order_of_the_rows():
    assert list(zip(add("c", "a", "b"), "cab", strict=True)) == stored("id", "name")


def test_each_counter_starts_at_one_and_runs_alone():
    keys = [(1, "kiosk"), (1, "kiosk"), (1, "drive"), (2, "kiosk"), (1, "kiosk")]
    assert [
        writes.increment(OrderCounter, "last_number", {"service_day": date(2026, 6, day), "source": source})
        for day, source in keys
    ] == [1, 2, 1, 1, 3]


def test_an_update_touches_the_rows_that_meet_every_condition():
    add("a", "b")
    writes.update_rows(Ingredient, {"unit": "kg", "pack_size": 6}, where={"name": "b", "unit": "g"})
    assert stored("unit", "pack_size") == [("g", 1), ("kg", 6)]


def test_each_row_gets_its_own_value_across_batches():
    _untouched, *ids = add(*map(str, range(503)))
    sizes = {pk: size for size, pk in enumerate(ids, start=2)}
    writes.update_column(Ingredient, "pack_size", sizes, also={"unit": "kg"})
    assert stored("pack_size", "unit") == [(1, "g"), *((size, "kg") for size in range(2, 504))]


def test_a_delete_returns_what_it_removed():
    _kept, gone = add("a", "b")
    assert writes.delete_returning(Ingredient, ["id", "name"], where={"name": "b"}) == [(gone, "b")]
    assert writes.delete_returning(Ingredient, ["id"], where={"name": "b"}) == []
    assert stored("name") == [("a",)]
