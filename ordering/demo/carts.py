"""What made-up customers order."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

from ordering.cart import Cart, Line, Modifier, Selection
from stock.offer import MenuOffer, Offer, ProductOffer

T = TypeVar("T")


def random_cart(offer: Offer, source: str, chance: Random) -> Cart:
    products = [p for p in offer.products.values() if p.is_on_sale and not p.has_inactive_ingredient]
    sellable = {product.id for product in products}
    menus = [menu for menu in offer.menus.values() if menu.is_on_sale and menu.burger_id in sellable]
    lines = [
        _menu_line(_favouring_the_first(menus, chance), offer, sellable, chance)
        if chance.random() < 0.55
        else _product_line(chance.choice(products), chance)
        for _ in range(chance.choices([1, 2, 3, 4], [24, 35, 26, 15])[0])
    ]
    mode = "drive" if source == "drive" else chance.choice(["dine_in", "takeaway"])
    table = str(chance.randint(1, 30)) if mode == "dine_in" else ""
    return Cart(service_mode=mode, lines=tuple(lines), table=table)


def _favouring_the_first(choices: Sequence[T], chance: Random) -> T:
    """What a screen shows first sells best."""
    return chance.choices(choices, [1 / (rank + 3) for rank in range(len(choices))])[0]


def _product_line(product: ProductOffer, chance: Random) -> Line:
    quantity = chance.choices([1, 2, 3], [80, 15, 5])[0]
    return Line(product_id=product.id, quantity=quantity, modifiers=_modifiers(product, chance))


def _menu_line(menu: MenuOffer, offer: Offer, sellable: set[int], chance: Random) -> Line:
    return Line(
        menu_id=menu.id,
        format=chance.choices(["normal", "maxi"], [65, 35])[0],
        selections=tuple(
            Selection(slot.id, _favouring_the_first([pk for pk in slot.options if pk in sellable], chance))
            for slot in menu.slots.values()
            if slot.is_required or chance.random() < 0.6
        ),
        modifiers=_modifiers(offer.products[menu.burger_id], chance),
        note="Bien cuit" if chance.random() < 0.03 else "",
    )


def _modifiers(product: ProductOffer, chance: Random) -> tuple[Modifier, ...]:
    modifiers = []
    for line in product.recipe.values():
        if line.is_addable and chance.random() < 0.08:
            modifiers.append(Modifier(line.ingredient_id, "add"))
        elif line.is_removable and chance.random() < 0.06:
            modifiers.append(Modifier(line.ingredient_id, "remove"))
    return tuple(modifiers)
