"""Prices a cart against an offer. Pure: it reads no database and no clock."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.wording import Wording
from ordering.cart import Cart, Line
from ordering.cart_rules import check_cart
from ordering.line_vat import TaxedLine
from ordering.models import Action, ServiceMode
from stock.offer import MenuOffer, Offer, ProductOffer, RecipeLine, SlotOffer
from wakdo.errors import Invalid, Problem
from wakdo.limits import MAX_ORDER_CENTS
from wakdo.money import VatRate, VatShare, divide_to_nearest, format_euros, sum_by_rate


class VatRules(NamedTuple):
    eat_in_full_rate: bool = False
    split_menus: bool = False


DEFAULT_VAT_RULES = VatRules()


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
    vat_rate: int  # of a split line, the higher
    reduced_rate_cents: int | None = None  # of a split line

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
    def vat(self) -> tuple[VatShare, ...]:
        return TaxedLine(
            self.unit_price_cents, self.line.quantity, self.vat_rate, self.reduced_rate_cents
        ).vat()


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


def price_cart(cart: Cart, offer: Offer, vat_rules: VatRules = DEFAULT_VAT_RULES) -> PricedCart:
    """Raises `Invalid` or `Unavailable`, listing every problem, if the cart breaks a rule."""
    check_cart(cart, offer)
    lines = tuple(price_line(line, offer) for line in cart.lines)
    if vat_rules.eat_in_full_rate and cart.service_mode == ServiceMode.DINE_IN:
        lines = tuple(replace(line, vat_rate=VatRate.FULL.value) for line in lines)
    elif vat_rules.split_menus:
        lines = tuple(map(_split_between_rates, lines))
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
    vat_rate = max([product.vat_rate, *(selection.product.vat_rate for selection in selections)])
    return PricedLine(line, menu, product, selections, modifiers, unit_price_cents, vat_rate)


def _split_between_rates(priced: PricedLine) -> PricedLine:
    """Share a menu's own price as its parts' prices are shared. What is added to it follows its product."""
    if priced.menu is None or all(part.vat_rate == priced.vat_rate for part in priced.parts):
        return priced
    additions = [(priced.product, modifier.price_cents) for modifier in priced.modifiers]
    additions += [(selection.product, selection.surcharge_cents) for selection in priced.selections]
    # The full rate's share is the one rounded, half up, so that a tie goes to it.
    full_cents = divide_to_nearest(
        priced.menu.price_cents(priced.line.format)
        * priced.line.quantity
        * sum(part.price_cents for part in priced.parts if part.vat_rate == VatRate.FULL),
        sum(part.price_cents for part in priced.parts),
    )
    full_cents += priced.line.quantity * sum(cents for to, cents in additions if to.vat_rate == VatRate.FULL)
    if full_cents == 0:
        return replace(priced, vat_rate=VatRate.REDUCED.value)
    return replace(priced, reduced_rate_cents=priced.total_cents - full_cents or None)


def _price_modifier(ingredient: RecipeLine, action: str) -> PricedModifier:
    return PricedModifier(ingredient, action, ingredient.extra_price_cents if action == Action.ADD else 0)
