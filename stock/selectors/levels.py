"""How much there is of each ingredient, and what a lack of it stops."""

from collections.abc import Iterable
from dataclasses import dataclass

from stock.availability import reserved_stock
from stock.models import Ingredient, ProductIngredient


@dataclass(frozen=True)
class Level:
    ingredient: Ingredient
    reserved: int
    stops: list[str]  # the names of products on sale that can't be made for lack of it

    @property
    def free(self) -> int:
        return max(self.ingredient.stock_quantity - self.reserved, 0)

    @property
    def is_low(self) -> bool:
        enough = self.free > self.ingredient.low_stock_threshold and not self.stops
        return self.ingredient.is_active and not enough


def levels(ingredients: Iterable[Ingredient] | None = None) -> list[Level]:
    """Of these ingredients, or of all the active ones by name."""
    if ingredients is None:
        ingredients = Ingredient.objects.filter(is_active=True).order_by("name__alphabetical")
    reserved = reserved_stock()
    found = {one.pk: Level(one, reserved.get(one.pk, 0), []) for one in ingredients}
    recipes = ProductIngredient.objects.filter(
        product__is_available=True, product__archived_at=None, product__category__is_active=True
    ).order_by("product__name__alphabetical")
    for pk, product, needed in recipes.values_list("ingredient_id", "product__name", "quantity_normal"):
        if (level := found.get(pk)) and (level.free < needed or not level.ingredient.is_active):
            level.stops.append(product)
    return list(found.values())


def low_levels() -> list[Level]:
    """Those that stop the most products first."""
    return sorted((level for level in levels() if level.is_low), key=lambda level: -len(level.stops))
