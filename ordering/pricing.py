"""Prices a cart against an offer. Pure: it reads no database and no clock."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalogue.wording import Wording
from ordering.cart import Cart, Line
from ordering.cart_rules import check_cart
from ordering.models import Action
from stock.offer import MenuOffer, Offer, ProductOffer, RecipeLine, SlotOffer
from wakdo.errors import Invalid, Problem
from wakdo.limits import MAX_ORDER_CENTS
from wakdo.money import VatShare, format_euros, sum_by_rate


@dataclass(slots=True)
class PricedSelection:
    slot: SlotOffer
    product: ProductOffer
    surcharge_cents: int


@dataclass(slots=True)
class PricedModifier:
    ingredient: RecipeLine
    action: str
    price_cents: int


@dataclass(slots=True)
class PricedLine:
    line: Line
    menu: MenuOffer | None
    product: ProductOffer  # of a menu, its burger
    selections: tuple[PricedSelection, ...]
    modifiers: tuple[PricedModifier, ...]
    unit_price_cents: int

    @property
    def article(self) -> MenuOffer | ProductOffer:
        return self.menu or self.product

    @property
    def name(self) -> Wording:
        return self.article.name

    @property
    def parts(self) -> list[ProductOffer]:
        """The products that go on the tray."""
        return [self.product, *(selection.product for selection in self.selections)]

    @property
    def total_cents(self) -> int:
        return self.unit_price_cents * self.line.quantity

    @property
    def vat_rate(self) -> int:
        return max(part.vat_rate for part in self.parts)

    @property
    def vat(self) -> tuple[VatShare, ...]:
        return (VatShare.of(self.total_cents, self.vat_rate),)


@dataclass(slots=True)
class PricedCart:
    cart: Cart
    lines: tuple[PricedLine, ...]
    vat: tuple[VatShare, ...]  # by rate

    @property
    def total_ht_cents(self) -> int:
        return sum(share.ht_cents for share in self.vat)

    @property
    def total_vat_cents(self) -> int:
        return sum(share.vat_cents for share in self.vat)

    @property
    def total_ttc_cents(self) -> int:
        return sum(line.total_cents for line in self.lines)


def price_cart(cart: Cart, offer: Offer) -> PricedCart:
    """Raises `Invalid` or `Unavailable`, listing every problem, if the cart breaks a rule."""
    check_cart(cart, offer)
    lines = tuple(price_line(line, offer) for line in cart.lines)
    priced = PricedCart(cart, lines, sum_by_rate([share for line in lines for share in line.vat]))
    if priced.total_ttc_cents > MAX_ORDER_CENTS:
        message = _("An order comes to at most %(most)s.") % {"most": format_euros(MAX_ORDER_CENTS)}
        raise Invalid.listing([Problem("total_too_high", message)])
    return priced


def price_line(line: Line, offer: Offer) -> PricedLine:
    """The line's ids must be in the offer. Its slots need not be filled yet, which gives a running price."""
    if line.menu_id is None:
        assert line.product_id is not None
        menu, product = None, offer.products[line.product_id]
        base_cents, slots = product.price_cents, []
    else:
        menu = offer.menus[line.menu_id]
        product = offer.products[menu.burger_id]
        base_cents, slots = menu.price_cents(line.format), list(menu.slots.values())

    chosen = {selection.slot_id: selection.product_id for selection in line.selections}
    selections = tuple(
        PricedSelection(slot, offer.products[chosen[slot.id]], slot.options[chosen[slot.id]])
        for slot in slots
        if slot.id in chosen
    )
    modifiers = tuple(_price_modifier(product.recipe[m.ingredient_id], m.action) for m in line.modifiers)
    unit_price_cents = (
        base_cents
        + sum(selection.surcharge_cents for selection in selections)
        + sum(modifier.price_cents for modifier in modifiers)
    )
    return PricedLine(line, menu, product, selections, modifiers, unit_price_cents)


def _price_modifier(ingredient: RecipeLine, action: str) -> PricedModifier:
    return PricedModifier(ingredient, action, ingredient.extra_price_cents if action == Action.ADD else 0)
