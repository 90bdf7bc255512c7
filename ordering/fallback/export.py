"""Reads what is on sale from the database, as a `Catalogue`."""

from typing import Any

from django.utils import timezone

from catalogue.wording import Wording
from ordering.fallback.format import Allergen, Burger, Catalogue, Category, Menu, Option, Product, Slot, Text
from stock.allergens import AllergenTable
from stock.availability import Availability
from stock.offer import MenuOffer, Offer, ProductOffer, SlotOffer, load_offer
from wakdo.db.transactions import snapshot


def current_catalogue() -> Catalogue:
    with snapshot():
        offer, table = load_offer(), AllergenTable.load()
        availability = Availability.now(offer)
    return Catalogue(
        version=1,
        exported_at=timezone.now().replace(microsecond=0),
        currency="EUR",
        allergens=[
            Allergen(code=code, name=_text(Wording(allergen.name, allergen.name_en)))
            for code, allergen in table.allergens.items()
        ],
        categories=[
            Category(id=each.id, slug=each.slug, name=_text(each.name), picture=each.picture_url)
            for each in offer.categories
        ],
        products=[_product(each, availability, table) for each in offer.products.values() if each.is_on_sale],
        menus=[_menu(each, availability, table) for each in offer.menus.values() if each.is_on_sale],
    )


def _product(product: ProductOffer, availability: Availability, table: AllergenTable) -> Product:
    return Product(
        **_article(product),
        price_cents=product.price_cents,
        available=availability.can_sell_product(product),
        allergens=_allergens(product, table),
    )


def _menu(menu: MenuOffer, availability: Availability, table: AllergenTable) -> Menu:
    burger = availability.offer.products[menu.burger_id]
    return Menu(
        **_article(menu),
        price_cents=menu.price_normal_cents,
        price_maxi_cents=menu.price_maxi_cents,
        available=availability.can_sell_menu(menu),
        burger=Burger(product_id=burger.id, name=_text(burger.name), allergens=_allergens(burger, table)),
        slots=[_slot(slot, availability.offer) for slot in menu.slots.values()],
    )


def _slot(slot: SlotOffer, offer: Offer) -> Slot:
    options = [
        Option(product_id=pk, surcharge_cents=cents)
        for pk, cents in slot.options.items()
        if offer.products[pk].is_on_sale
    ]
    return Slot(id=slot.id, name=_text(slot.name), required=slot.is_required, options=options)


def _article(article: ProductOffer | MenuOffer) -> dict[str, Any]:
    return {
        "id": article.id,
        "category_id": article.category_id,
        "name": _text(article.name),
        "description": _text(article.description),
        "picture": article.picture_url,
    }


def _allergens(product: ProductOffer, table: AllergenTable) -> list[str] | None:
    codes = table.in_products(product)
    return None if codes is None else [allergen.code for allergen in table.named(codes)]


def _text(wording: Wording) -> Text:
    return Text(fr=wording.main, en=wording.english or wording.main)
