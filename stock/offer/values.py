from dataclasses import dataclass, field

from catalogue.models import Format
from catalogue.pictures import picture_url
from catalogue.wording import Wording


@dataclass(slots=True)
class _Pictured:
    id: int
    name: Wording
    image_path: str | None

    @property
    def picture_url(self) -> str:
        return picture_url(self.image_path)


@dataclass(slots=True)
class CategoryOffer(_Pictured):
    slug: str


@dataclass(slots=True)
class _ArticleOffer(_Pictured):
    description: Wording
    category_id: int
    is_on_sale: bool  # available, not archived, and in an active category; stock is another matter


@dataclass(slots=True)
class RecipeLine:
    ingredient_id: int
    name: Wording
    is_active: bool
    quantity_normal: int
    quantity_maxi: int
    is_removable: bool
    is_addable: bool
    extra_price_cents: int


@dataclass(slots=True)
class ProductOffer(_ArticleOffer):
    price_cents: int
    vat_rate: int
    recipe: dict[int, RecipeLine]  # by ingredient

    def needs(self, format: str = Format.NORMAL) -> dict[int, int]:
        """How much of each ingredient one of it uses."""
        maxi = format == Format.MAXI
        return {pk: line.quantity_maxi if maxi else line.quantity_normal for pk, line in self.recipe.items()}

    @property
    def has_inactive_ingredient(self) -> bool:
        return not all(line.is_active for line in self.recipe.values())


@dataclass(slots=True)
class SlotOffer:
    id: int
    name: Wording
    slot_type: str
    is_required: bool
    options: dict[int, int]  # the surcharge of each eligible product, in display order


@dataclass(slots=True)
class MenuOffer(_ArticleOffer):
    burger_id: int
    price_normal_cents: int
    price_maxi_cents: int
    slots: dict[int, SlotOffer]  # by id, in display order

    def price_cents(self, format: str = Format.NORMAL) -> int:
        return self.price_maxi_cents if format == Format.MAXI else self.price_normal_cents


@dataclass(slots=True)
class Offer:
    """Products and menus by id, in display order. Those off sale are there too, to be named in a refusal."""

    categories: list[CategoryOffer]  # the active ones
    products: dict[int, ProductOffer]
    menus: dict[int, MenuOffer]
    other_slots: dict[int, Wording] = field(default_factory=dict)  # asked for, but in none of these menus

    def slot_name(self, slot_id: int) -> Wording | None:
        names = (menu.slots[slot_id].name for menu in self.menus.values() if slot_id in menu.slots)
        return next(names, self.other_slots.get(slot_id))
