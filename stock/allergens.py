"""Allergens, worked out from recipes. `None` means "not declared", which is never the same as "none"."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Self

from stock.models import Allergen, IngredientAllergen
from stock.offer import MenuOffer, Offer, ProductOffer


@dataclass(frozen=True)
class AllergenTable:
    allergens: Mapping[str, Allergen]  # by code, in the regulation's order
    by_ingredient: Mapping[int, Set[str]]

    @classmethod
    def load(cls) -> Self:
        by_ingredient = defaultdict(set)
        for ingredient_id, code in IngredientAllergen.objects.values_list("ingredient_id", "allergen__code"):
            by_ingredient[ingredient_id].add(code)
        return cls({allergen.code: allergen for allergen in Allergen.objects.order_by("pk")}, by_ingredient)

    def in_ingredient(self, ingredient_id: int) -> frozenset[str]:
        return frozenset(self.by_ingredient.get(ingredient_id, ()))

    def in_products(self, *products: ProductOffer) -> frozenset[str] | None:
        """Extras are lines of the recipe, so they are counted; a removed ingredient may leave traces."""
        if not all(product.recipe for product in products):
            return None
        return frozenset(code for p in products for pk in p.recipe for code in self.in_ingredient(pk))

    def named(self, codes: Iterable[str]) -> list[Allergen]:
        wanted = set(codes)
        return [allergen for code, allergen in self.allergens.items() if code in wanted]

    def product_suits(self, product: ProductOffer, avoided: Set[str]) -> bool:
        """A product that declares nothing suits nobody who avoids something."""
        codes = self.in_products(product)
        return not avoided or (codes is not None and codes.isdisjoint(avoided))

    def menu_suits(self, menu: MenuOffer, offer: Offer, avoided: Set[str]) -> bool:
        """Whether there is a way to fill the menu without any of these allergens."""
        return self.product_suits(offer.products[menu.burger_id], avoided) and all(
            any(
                offer.products[pk].is_on_sale and self.product_suits(offer.products[pk], avoided)
                for pk in slot.options
            )
            for slot in menu.slots.values()
            if slot.is_required and avoided
        )
