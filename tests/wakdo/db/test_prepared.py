from datetime import datetime

import pytest
from django.db.models import F

from stock.models import Ingredient
from tests.factories import IngredientFactory
from wakdo.db.prepared import Param, Prepared

pytestmark = pytest.mark.django_db

at = datetime.fromisoformat


def names(**conditions):
    return Prepared(lambda: Ingredient.objects.filter(**conditions).order_by("id").values_list("name"))


def test_a_query_is_built_once_and_reads_afresh_each_time(django_assert_num_queries):
    builds = []

    def build():
        builds.append(1)
        return Ingredient.objects.filter(name=Param("name"), unit="g").values_list("pack_size")

    query = Prepared(build)
    assert query.rows(name="Sel") == []
    IngredientFactory(name="Sel", unit="g", pack_size=500)
    with django_assert_num_queries(1):
        assert query.rows(name="Sel") == [(500,)]
    assert len(builds) == 1


@pytest.mark.parametrize("kind", [list, tuple, set])
def test_a_list_may_have_any_length(kind):
    ids = [IngredientFactory(name=name).pk for name in "abc"]
    query = names(pk__in=Param("ids"))
    for length in (3, 0, 1):
        assert query.rows(ids=kind(ids[:length])) == [("a",), ("b",), ("c",)][:length]


def test_text_stays_text():
    name = "100%s d'ail \\ %"
    IngredientFactory(name=name)
    assert names(name=Param("name")).rows(name=name) == [(name,)]


def test_a_moment_is_compared_in_utc():
    IngredientFactory(name="Sel", created_at=at("2026-06-01 10:00Z"))
    query = names(created_at__gte=Param("since"))
    assert query.rows(since=at("2026-06-01 12:00+02:00")) == [("Sel",)]
    assert query.rows(since=at("2026-06-01 12:01+02:00")) == []


def test_instances_come_with_python_values():
    pk = IngredientFactory(name="Sel", is_active=False, created_at=at("2026-06-01 10:00Z")).pk
    [salt] = Prepared(lambda: Ingredient.objects.filter(pk=Param("id"))).instances(id=pk)
    assert (salt.pk, salt.name, salt.created_at) == (pk, "Sel", at("2026-06-01 10:00Z"))
    assert salt.is_active is False


def test_a_percent_sign_in_the_sql_is_kept():
    IngredientFactory(name="Sel", pack_size=507)
    query = Prepared(lambda: Ingredient.objects.filter(name=Param("name")).values_list(F("pack_size") % 100))
    assert [left for (left,) in query.rows(name="Sel")] == [7]
