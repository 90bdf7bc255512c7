"""The catalogue as a JSON document. The same models write it, and check it when it is read back."""

from typing import Literal, Self

from pydantic import AwareDatetime, BaseModel, ConfigDict, NonNegativeInt, model_validator

from catalogue.wording import Wording

# Codes. `None` is "not declared", which is never the same as an empty list.
Allergens = list[str] | None


class Part(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True)


class Text(Part):
    fr: str
    en: str

    def __str__(self) -> str:
        return str(Wording(self.fr, self.en))


class Allergen(Part):
    code: str
    name: Text


class Category(Part):
    id: int
    slug: str
    name: Text
    picture: str


class Article(Part):
    id: int
    category_id: int
    name: Text
    description: Text
    picture: str
    price_cents: NonNegativeInt
    available: bool


class Product(Article):
    allergens: Allergens


class Burger(Part):
    """Spelt out in its menu, because it may be off sale by itself."""

    product_id: int
    name: Text
    allergens: Allergens


class Option(Part):
    product_id: int
    surcharge_cents: NonNegativeInt


class Slot(Part):
    id: int
    name: Text
    required: bool
    options: list[Option]


class Menu(Article):
    price_maxi_cents: NonNegativeInt
    burger: Burger
    slots: list[Slot]


class Catalogue(Part):
    version: Literal[1]
    exported_at: AwareDatetime
    currency: Literal["EUR"]
    allergens: list[Allergen]
    categories: list[Category]
    products: list[Product]
    menus: list[Menu]

    @model_validator(mode="after")
    def _refers_only_to_what_it_holds(self) -> Self:
        options = {each.product_id for menu in self.menus for slot in menu.slots for each in slot.options}
        if not options <= {product.id for product in self.products}:
            raise ValueError("a menu offers a product that is not listed")
        declared = [each.allergens for each in self.products] + [each.burger.allergens for each in self.menus]
        if not {code for codes in declared for code in codes or ()} <= {each.code for each in self.allergens}:
            raise ValueError("a product has an allergen that is not listed")
        return self

    def says_the_same_as(self, other: Self) -> bool:
        return self == other.model_copy(update={"exported_at": self.exported_at})
