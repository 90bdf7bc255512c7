"""A copy of the catalogue, laid out as the read-only menu shows it."""

from dataclasses import dataclass, field

from ordering.fallback.format import Allergens, Catalogue, Category, Menu, Product, Text
from ordering.storefront import AllergenLabel


@dataclass
class Choice:
    product: Product
    surcharge_cents: int
    label: AllergenLabel


@dataclass
class Item:
    """A menu's `label` is its burger's; each of its choices has its own."""

    key: str
    article: Product | Menu
    label: AllergenLabel
    slots: list[tuple[Text, list[Choice]]] = field(default_factory=list)


@dataclass
class Shelf:
    category: Category
    items: list[Item]


def shelves(catalogue: Catalogue) -> list[Shelf]:
    """Each category that has something on sale, with its menus and then its products."""
    names = {allergen.code: str(allergen.name) for allergen in catalogue.allergens}
    products = {product.id: product for product in catalogue.products}

    def label(codes: Allergens) -> AllergenLabel:
        return AllergenLabel([], [names[code] for code in codes or ()], declared=codes is not None)

    def choice(product: Product, surcharge_cents: int) -> Choice:
        return Choice(product, surcharge_cents, label(product.allergens))

    items = []
    for menu in catalogue.menus:
        slots = [
            (slot.name, [choice(products[each.product_id], each.surcharge_cents) for each in slot.options])
            for slot in menu.slots
            if slot.options
        ]
        items.append(Item(f"menu-{menu.id}", menu, label(menu.burger.allergens), slots))
    items += [Item(f"product-{each.id}", each, label(each.allergens)) for each in catalogue.products]
    return [
        Shelf(category, own)
        for category in catalogue.categories
        if (own := [item for item in items if item.article.category_id == category.id])
    ]
