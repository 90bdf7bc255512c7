import pytest

from rbac.actors import SYSTEM
from stock.services.inventory import record_count, restock
from tests.factories import IngredientFactory, actor_for
from tests.restaurant import stock_of
from wakdo.errors import Forbidden, Invalid, NotFound


@pytest.fixture
def buns(db):
    return IngredientFactory(stock=40)


def test_deliveries_and_counts_are_movements_and_an_exact_count_is_none(buns):
    manager, cook = actor_for("manager"), actor_for("kitchen")

    restock(quantities={buns.pk: 24}, by=manager, note="Bon 12")
    record_count(counted={buns.pk: 60}, by=cook)
    record_count(counted={buns.pk: 60}, by=cook)

    assert list(buns.movements.order_by("pk").values_list("movement_type", "delta", "user_id", "note"))[
        1:
    ] == [
        ("restock", 24, manager.user_id, "Bon 12"),
        ("inventory_correction", -4, cook.user_id, None),
    ]
    assert stock_of(buns) == 60


def test_a_delivery_needs_more_than_the_right_to_count(buns):
    with pytest.raises(Forbidden):
        restock(quantities={buns.pk: 1}, by=actor_for("kitchen"))


@pytest.mark.parametrize(("enter", "argument"), [(restock, "quantities"), (record_count, "counted")])
def test_a_bad_entry_changes_nothing(buns, enter, argument):
    other = IngredientFactory().pk
    for entries, note, refusal in [
        *[({other: quantity}, None, Invalid) for quantity in (-1, 1.5, "3", True, 10**9 + 1)],
        *[({pk: 1}, None, NotFound) for pk in (999_999, 2**70, str(other), None)],
        *[({}, note, Invalid) for note in ("a" * 141, "a\0")],
    ]:
        with pytest.raises(refusal):
            enter(**{argument: {buns.pk: 5, **entries}}, by=SYSTEM, note=note)
    assert (stock_of(buns), buns.movements.count()) == (40, 1)


def test_deliveries_cannot_pile_up_past_the_limit(buns):
    restock(quantities={buns.pk: 10**9 - 40}, by=SYSTEM)

    with pytest.raises(Invalid, match="at most 1000000000"):
        restock(quantities={buns.pk: 1}, by=SYSTEM)
