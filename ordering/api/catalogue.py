"""The catalogue, with all that a caller needs to build a cart."""

from collections.abc import Iterable
from typing import Annotated

from django.http import HttpResponse
from pydantic import Field
from typing_extensions import TypedDict

from catalogue import models
from ordering.api.headers import answer, unless_known
from ordering.api.routing import IF_NONE_MATCH, Call, route
from rbac.permissions import Perm
from stock.allergens import AllergenTable
from stock.availability import Availability
from stock.offer import CategoryOffer, MenuOffer, Offer, ProductOffer, SlotOffer, load_offer
from wakdo.db.prepared import Prepared

_LISTED = {"archived_at": None, "category__is_active": True}
_LISTED_PRODUCTS = Prepared(lambda: models.Product.objects.filter(**_LISTED).values_list("pk"))
_LISTED_MENUS = Prepared(lambda: models.Menu.objects.filter(**_LISTED).values_list("pk"))


class Named(TypedDict):
    id: int
    name: str
    name_en: str | None


class Category(Named):
    slug: str
    picture: str


class Article(Named):
    category_id: int
    description: str
    picture: str
    available: Annotated[bool, Field(description="On sale, with enough free stock for one.")]
    allergens: Annotated[
        list[str] | None,
        Field(description="Null when not declared. A menu lists its burger's and those of all its options."),
    ]


class RecipeIngredient(Named):
    removable: bool
    addable: bool
    extra_price_cents: int


class Product(Article):
    price_cents: int
    vat_rate: int
    ingredients: Annotated[list[RecipeIngredient], Field(description="Those that a modifier may name.")]


class SlotOption(TypedDict):
    product_id: int
    surcharge_cents: int


class Slot(Named):
    required: bool
    options: list[SlotOption]


class Menu(Article):
    burger_id: int
    price_normal_cents: int
    price_maxi_cents: int
    slots: list[Slot]


class Catalogue(TypedDict):
    categories: list[Category]
    products: list[Product]
    menus: list[Menu]


@route("GET /catalogue", Perm.PRODUCT_READ, name="catalogue", answers=Catalogue, reads=[IF_NONE_MATCH])
def read_catalogue(request: Call) -> HttpResponse:
    """In display order, without what is archived or in an inactive category."""
    return unless_known(request, answer(_Writer(load_offer()).catalogue()))


class _Writer:
    def __init__(self, offer: Offer) -> None:
        self.offer, self.allergens, self.availability = offer, AllergenTable.load(), Availability.now(offer)
        self.product_ids = {pk for (pk,) in _LISTED_PRODUCTS.rows()}
        self.menu_ids = {pk for (pk,) in _LISTED_MENUS.rows()}

    def catalogue(self) -> Catalogue:
        return {
            "categories": [
                {**_named(each), "slug": each.slug, "picture": each.picture_url}
                for each in self.offer.categories
            ],
            "products": [self._product(product) for product in self._listed(self.offer.products)],
            "menus": [self._menu(menu) for pk, menu in self.offer.menus.items() if pk in self.menu_ids],
        }

    def _listed(self, product_ids: Iterable[int]) -> list[ProductOffer]:
        products = self.offer.products
        return [products[pk] for pk in product_ids if pk in self.product_ids and pk in products]

    def _product(self, product: ProductOffer) -> Product:
        return {
            **self._article(product, self.availability.can_sell_product(product), [product]),
            "price_cents": product.price_cents,
            "vat_rate": product.vat_rate,
            "ingredients": [
                {
                    "id": pk,
                    "name": line.name.main,
                    "name_en": line.name.english or None,
                    "removable": line.is_removable,
                    "addable": line.is_addable,
                    "extra_price_cents": line.extra_price_cents,
                }
                for pk, line in product.recipe.items()
                if line.is_removable or line.is_addable
            ],
        }

    def _menu(self, menu: MenuOffer) -> Menu:
        options = [product for slot in menu.slots.values() for product in self._listed(slot.options)]
        parts = [self.offer.products[menu.burger_id], *options]
        return {
            **self._article(menu, self.availability.can_sell_menu(menu), parts),
            "burger_id": menu.burger_id,
            "price_normal_cents": menu.price_normal_cents,
            "price_maxi_cents": menu.price_maxi_cents,
            "slots": [self._slot(slot) for slot in menu.slots.values()],
        }

    def _slot(self, slot: SlotOffer) -> Slot:
        options = [
            SlotOption(product_id=product.id, surcharge_cents=slot.options[product.id])
            for product in self._listed(slot.options)
        ]
        return {**_named(slot), "required": slot.is_required, "options": options}

    def _article(
        self, article: ProductOffer | MenuOffer, available: bool, parts: list[ProductOffer]
    ) -> Article:
        codes = self.allergens.in_products(*parts)
        return {
            **_named(article),
            "category_id": article.category_id,
            "description": article.description.main,
            "picture": article.picture_url,
            "available": available,
            "allergens": None if codes is None else [each.code for each in self.allergens.named(codes)],
        }


def _named(thing: CategoryOffer | ProductOffer | MenuOffer | SlotOffer) -> Named:
    return {"id": thing.id, "name": thing.name.main, "name_en": thing.name.english or None}
