"""A plausible day's trade, put through the services with the clock set back."""

from collections import Counter
from datetime import date, datetime, timedelta
from random import Random
from uuid import uuid4

import time_machine

from benchmarks.orders import demo_actor
from ordering import services
from ordering.cart import Cart, Line, Modifier, Selection
from ordering.needs import cart_needs
from ordering.pricing import price_cart
from rbac.actors import Actor
from stock.offer import MenuOffer, Offer, ProductOffer, load_offer
from stock.services.inventory import restock
from wakdo.service_day import day_start

SOURCES = {"kiosk": 55, "counter": 20, "drive": 25}
# How busy each hour is, from the start of the service day: lunch, a lull, then dinner.
HOURS = [1, 4, 12, 11, 4, 2, 3, 3, 5, 10, 9, 4, 2]


def trade_for_a_day(day: date, orders: int, chance: Random) -> None:
    """The morning's delivery covers the day, and every order ends handed over or cancelled."""
    offer = load_offer()
    staff = {role: demo_actor(role) for role in ("manager", "kitchen", "counter", "drive")}
    sources = chance.choices(list(SOURCES), list(SOURCES.values()), k=orders)
    carts = [random_cart(offer, source, chance) for source in sources]
    hours = chance.choices(range(len(HOURS)), HOURS, k=orders)
    moments = sorted(day_start(day) + timedelta(hours=h, seconds=chance.randrange(1, 3600)) for h in hours)

    needs = sum((Counter(cart_needs(price_cart(cart, offer).lines)) for cart in carts), Counter())
    with time_machine.travel(day_start(day), tick=False):
        restock(quantities=needs, by=staff["manager"])
    for cart, source, moment in zip(carts, sources, moments, strict=True):
        _serve(cart, source, moment, staff, chance)


def random_cart(offer: Offer, source: str, chance: Random) -> Cart:
    products = [p for p in offer.products.values() if p.is_on_sale and not p.has_inactive_ingredient]
    sellable = {product.id for product in products}
    menus = [menu for menu in offer.menus.values() if menu.is_on_sale and menu.burger_id in sellable]
    lines = [
        _menu_line(chance.choice(menus), offer, sellable, chance)
        if chance.random() < 0.55
        else _product_line(chance.choice(products), chance)
        for _ in range(chance.choices([1, 2, 3, 4], [24, 35, 26, 15])[0])
    ]
    mode = "drive" if source == "drive" else chance.choice(["dine_in", "takeaway"])
    table = str(chance.randint(1, 30)) if mode == "dine_in" else ""
    return Cart(service_mode=mode, lines=tuple(lines), table=table)


def _product_line(product: ProductOffer, chance: Random) -> Line:
    quantity = chance.choices([1, 2, 3], [80, 15, 5])[0]
    return Line(product_id=product.id, quantity=quantity, modifiers=_modifiers(product, chance))


def _menu_line(menu: MenuOffer, offer: Offer, sellable: set[int], chance: Random) -> Line:
    return Line(
        menu_id=menu.id,
        format=chance.choices(["normal", "maxi"], [65, 35])[0],
        selections=tuple(
            Selection(slot.id, chance.choice([pk for pk in slot.options if pk in sellable]))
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


def _serve(cart: Cart, source: str, moment: datetime, staff: dict[str, Actor], chance: Random) -> None:
    cashier = staff["drive" if source == "drive" else "counter"]
    fate = chance.choices(["served", "abandoned", "cancelled"], [96, 2, 2])[0]
    with time_machine.travel(moment, tick=False) as clock:
        placer = Actor.customer("history") if source == "kiosk" else cashier
        order = services.place_order(cart=cart, by=placer, key=uuid4().hex)
        clock.shift(chance.randint(15, 120))
        if fate == "abandoned":
            services.cancel_order(number=order.number, reason="Client parti", by=cashier)
            return
        for method, cents in _tenders(order.due_cents, chance):
            key = uuid4().hex
            services.pay_order(number=order.number, method=method, amount_cents=cents, by=cashier, key=key)
        clock.shift(round(chance.triangular(90, 720, 200)))
        if fate == "cancelled":
            made = chance.random() < 0.5
            services.cancel_order(number=order.number, reason="Erreur", food_was_made=made, by=cashier)
            services.acknowledge_cancellation(number=order.number, by=staff["kitchen"])
            return
        services.mark_ready(number=order.number, by=staff["kitchen"])
        clock.shift(chance.randint(10, 120))
        services.deliver_order(number=order.number, by=cashier)


def _tenders(due_cents: int, chance: Random) -> list[tuple[str, int]]:
    way = chance.choices(["card", "cash", "voucher"], [60, 28, 12])[0]
    if way == "cash":
        return [("cash", due_cents + -due_cents % 500)]
    if way == "voucher" and due_cents > 900:
        return [("meal_voucher", 900), ("card", due_cents - 900)]
    return [("card", due_cents)]
