"""A small restaurant whose figures are easy to work out by hand, and short ways to order from it."""

from uuid import uuid4

from ordering.cart import Cart, Line, Modifier, Selection
from ordering.models import Order
from ordering.services import pay_order, place_order
from rbac.actors import SYSTEM, Actor
from stock.models import Ingredient
from stock.services.inventory import record_count
from tests.factories import (
    CategoryFactory,
    IngredientFactory,
    MenuFactory,
    ProductFactory,
    RecipeLineFactory,
    SlotFactory,
)

CUSTOMER = Actor.customer("test")


class Restaurant:
    """Every ingredient opens at 100 units."""

    def __init__(self):
        def ingredient(name, english, *allergens):
            return IngredientFactory(name=name, name_en=english, stock=100, contains=allergens)

        self.bun = ingredient("Pain", "Bun", "gluten", "sesame")
        self.patty = ingredient("Steak", "Patty")
        self.cheese = ingredient("Cheddar", "Cheese", "milk")
        self.onion = ingredient("Oignon", "Onion")
        self.bacon = ingredient("Bacon", "Bacon")
        self.potato = ingredient("Pommes de terre", "Potatoes")
        self.syrup = ingredient("Sirop", "Syrup")
        self.bottle = ingredient("Bouteille", "Bottle")
        self.egg = ingredient("Œuf", "Egg", "eggs")

        self.menus = CategoryFactory(name="Menus", slug="menus", display_order=1)
        self.burgers = CategoryFactory(name="Burgers", slug="burgers", display_order=2)
        self.sides = CategoryFactory(name="À côté", name_en="Sides", slug="fries", display_order=3)
        self.drinks = CategoryFactory(name="Boissons", name_en="Drinks", slug="drinks", display_order=4)

        self.burger = ProductFactory(category=self.burgers, name="Cheeseburger", price_cents=600)
        self.double = ProductFactory(category=self.burgers, name="Double", price_cents=820)
        self.fries = ProductFactory(category=self.sides, name="Frites", name_en="Fries", price_cents=300)
        self.mayonnaise = ProductFactory(category=self.sides, name="Mayonnaise", price_cents=40)
        self.cola = ProductFactory(category=self.drinks, name="Cola", price_cents=190)
        self.water = ProductFactory(
            category=self.drinks, name="Eau", name_en="Water", price_cents=200, vat_rate=55
        )

        recipe = RecipeLineFactory
        recipe(product=self.burger, ingredient=self.bun, is_removable=False)
        recipe(product=self.burger, ingredient=self.patty, is_removable=False)
        recipe(product=self.burger, ingredient=self.cheese, is_addable=True, extra_price_cents=80)
        recipe(product=self.burger, ingredient=self.onion)
        recipe(product=self.burger, ingredient=self.bacon, is_addable=True, extra_price_cents=100)
        recipe(product=self.double, ingredient=self.bun, is_removable=False)
        recipe(product=self.double, ingredient=self.patty, quantity_normal=2, is_removable=False)
        recipe(product=self.fries, ingredient=self.potato, quantity_maxi=2, is_removable=False)
        recipe(product=self.mayonnaise, ingredient=self.egg, is_removable=False)
        recipe(product=self.cola, ingredient=self.syrup, quantity_maxi=2, is_removable=False)
        recipe(product=self.water, ingredient=self.bottle, is_removable=False)

        self.menu = MenuFactory(category=self.menus, burger_product=self.burger, name="Menu Cheese")

        def slot(name, english, kind, position, options, **fields):
            names = {"name": name, "name_en": english, "slot_type": kind}
            return SlotFactory(menu=self.menu, display_order=position, options=options, **names, **fields)

        self.side_slot = slot("Accompagnement", "Side", "side", 1, {self.fries: 0})
        self.drink_slot = slot("Boisson", "Drink", "drink", 2, {self.cola: 0, self.water: 0})
        self.sauce_slot = slot("Sauce", "Sauce", "sauce", 3, {self.mayonnaise: 30}, is_required=False)

    def menu_line(self, *, drink=None, sauce=None, add=(), remove=(), **fields):
        """The menu, 8.50 Normal and 10.00 Maxi, with fries and by default a cola."""
        chosen = {self.side_slot: self.fries, self.drink_slot: drink or self.cola, self.sauce_slot: sauce}
        selections = tuple(Selection(slot.pk, product.pk) for slot, product in chosen.items() if product)
        fields = {"selections": selections, "modifiers": _modifiers(add, remove), **fields}
        return Line(menu_id=self.menu.pk, **fields)


def line(product, quantity=1, *, add=(), remove=(), **fields):
    fields = {"modifiers": _modifiers(add, remove), **fields}
    return Line(product_id=product.pk, quantity=quantity, **fields)


def _modifiers(add, remove):
    return (*(Modifier(i.pk, "remove") for i in remove), *(Modifier(i.pk, "add") for i in add))


def cart(*lines, service_mode="takeaway", **fields):
    return Cart(service_mode=service_mode, lines=lines, **fields)


def place(*lines, by=CUSTOMER, key=None, service_mode="takeaway", table="", **options):
    ordered = cart(*lines, service_mode=service_mode, table=table)
    return place_order(cart=ordered, by=by, key=_or_fresh(key), **options)


def pay(order, amount_cents=None, method="cash", *, by=SYSTEM, key=None, **options):
    """`order` is an `OrderState`; by default, all that it showed as due is paid in cash."""
    amount_cents = order.due_cents if amount_cents is None else amount_cents
    return pay_order(
        number=order.number,
        method=method,
        amount_cents=amount_cents,
        by=by,
        key=_or_fresh(key),
        **options,
    )


def _or_fresh(key):
    return uuid4().hex if key is None else key


def stock_of(ingredient):
    return Ingredient.objects.get(pk=ingredient.pk).stock_quantity


def set_stock(ingredient, quantity):
    record_count(counted={ingredient.pk: quantity}, by=SYSTEM)


def saved(order):
    """The order behind an `OrderState`, as it stands now."""
    return Order.objects.get(pk=order.order_id)


def movements_of(order):
    """As (kind, ingredient's name, change), sorted."""
    return sorted(saved(order).movements.values_list("movement_type", "ingredient__name", "delta"))
