"""The order that the benchmarks place: two menus with modifiers, and a product."""

from random import Random
from uuid import uuid4

from ordering.cart import Cart, Line, Modifier, Selection
from ordering.demo.carts import random_cart
from ordering.demo.customers import SOURCES
from ordering.services import OrderState, mark_ready, pay_order, place_order
from rbac.actors import SYSTEM, Actor
from rbac.models import User
from stock.models import Ingredient
from stock.offer import MenuOffer, Offer, load_offer
from stock.services.inventory import restock


def demo_actor(role: str) -> Actor:
    return Actor.for_user(User.objects.get(role__code=role, is_demo=True))


def fill_the_shelves() -> None:
    plenty = dict.fromkeys(Ingredient.objects.values_list("pk", flat=True), 100_000_000)
    restock(quantities=plenty, by=demo_actor("admin"))


def usual_cart() -> Cart:
    offer = load_offer()
    first, second, *_ = offer.menus.values()
    desserts = next(category.id for category in offer.categories if category.slug == "desserts")
    dessert = next(product for product in offer.products.values() if product.category_id == desserts)
    lines = (_menu(first, "maxi", offer), _menu(second, "normal", offer), Line(product_id=dessert.id))
    return Cart(service_mode="takeaway", lines=lines)


def _menu(menu: MenuOffer, format: str, offer: Offer) -> Line:
    recipe = offer.products[menu.burger_id].recipe.values()
    added = next(line for line in recipe if line.is_addable)
    removed = next(line for line in recipe if line.is_removable and line is not added)
    return Line(
        menu_id=menu.id,
        format=format,
        selections=tuple(Selection(slot.id, next(iter(slot.options))) for slot in menu.slots.values()),
        modifiers=(Modifier(added.ingredient_id, "add"), Modifier(removed.ingredient_id, "remove")),
    )


def place(cart: Cart, by: Actor) -> OrderState:
    return place_order(cart=cart, by=by, key=uuid4().hex)


def pay(order: OrderState, by: Actor) -> OrderState:
    return pay_order(number=order.number, method="cash", amount_cents=order.due_cents, by=by, key=uuid4().hex)


def open_orders(count: int, chance: Random) -> None:
    """Of every six, one is still to pay, four are in the kitchen and one is ready."""
    offer = load_offer()
    for n, source in enumerate(chance.choices(list(SOURCES), list(SOURCES.values()), k=count)):
        cart = random_cart(offer, source, chance)
        order = place_order(cart=cart, by=SYSTEM, source=source, key=uuid4().hex)
        if n % 6 > 0:
            pay(order, SYSTEM)
        if n % 6 == 5:
            mark_ready(number=order.number, by=SYSTEM)
