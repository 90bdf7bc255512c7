import pytest
from django.db import IntegrityError, connection, transaction

from stock.models import Ingredient, StockMovement
from tests.factories import IngredientFactory
from tests.restaurant import set_stock, stock_of

pytestmark = pytest.mark.django_db


def twin(movement):
    return StockMovement(pk=movement.pk, ingredient=movement.ingredient, movement_type="sale", delta=-1)


def upsert(movement):
    target = ["id"] if connection.features.supports_update_conflicts_with_target else None
    StockMovement.objects.bulk_create(
        [twin(movement)], update_conflicts=True, update_fields=["delta"], unique_fields=target
    )


REWRITES = {
    "save": lambda movement: movement.save(),
    "delete": lambda movement: movement.delete(),
    "update all": lambda movement: StockMovement.objects.update(delta=-1),
    "delete all": lambda movement: StockMovement.objects.all().delete(),
    "update through the ingredient": lambda movement: movement.ingredient.movements.update(delta=-1),
    "bulk update": lambda movement: StockMovement.objects.bulk_update([movement], ["delta"]),
    "save under the same id": lambda movement: twin(movement).save(),
    "upsert": upsert,
}


@pytest.mark.parametrize("way", REWRITES)
def test_a_movement_is_never_rewritten(way):
    movement = IngredientFactory(stock=40).movements.get()
    movement.delta = -1
    with (
        pytest.raises((TypeError, IntegrityError), match=r"append-only|UNIQUE|Duplicate"),
        transaction.atomic(),
    ):
        REWRITES[way](movement)
    assert list(StockMovement.objects.values_list("movement_type", "delta")) == [("restock", 40)]


def test_saving_an_ingredient_read_earlier_leaves_its_stock_to_the_ledger():
    ingredient = IngredientFactory(stock=40)
    set_stock(ingredient, 37)
    ingredient.unit = "tranche"
    ingredient.save()
    assert stock_of(ingredient) == 37
    assert Ingredient.objects.get().unit == "tranche"
