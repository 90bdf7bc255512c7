from datetime import datetime, timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from ordering.cart import Cart
from ordering.cart_rules import check_size
from ordering.models import (
    Order,
    OrderItem,
    OrderItemModifier,
    OrderItemSelection,
    OrderVat,
    ServiceMode,
    Status,
)
from ordering.needs import cart_needs, check_stock
from ordering.pricing import PricedCart, PricedLine, VatRules, price_cart
from ordering.services.idempotency import once
from ordering.services.numbers import LETTERS, give_number, provisional_number
from ordering.services.state import OrderState
from ordering.signals import order_placed
from rbac.actors import Actor
from rbac.permissions import Perm, Source
from stock.availability import free_stock
from stock.offer import load_offer_for
from stock.services import sales
from wakdo.db.writes import Row, insert_returning_ids, insert_rows
from wakdo.errors import Invalid, PriceChanged
from wakdo.money import format_euros

TIME_TO_PAY = timedelta(minutes=15)


def quote_cart(*, cart: Cart, by: Actor, source: str | None = None) -> PricedCart:
    """What the cart would cost now, or the refusal that placing it would get. Nothing is stored."""
    by.require(Perm.ORDER_CREATE)
    _source_of(cart, by, source)
    priced = _price(cart)
    check_stock(priced.lines, free_stock())
    return priced


def place_order(
    *, cart: Cart, by: Actor, key: str, source: str | None = None, expected_total_cents: int | None = None
) -> OrderState:
    """Price a cart from the database, reserve its stock and give it a number.

    `expected_total_cents` is the total that the customer last saw. `source` is for a role that has none.
    """
    by.require(Perm.ORDER_CREATE)
    source = _source_of(cart, by, source)

    def place() -> OrderState:
        priced = _price(cart)
        total_cents = priced.total_ttc_cents
        if expected_total_cents is not None and expected_total_cents != total_cents:
            message = _("A price has changed. The total is now %(total)s.") % {
                "total": format_euros(total_cents)
            }
            raise PriceChanged(message, total_cents=total_cents)
        needs, now = cart_needs(priced.lines), timezone.now()
        order_id = _save_order(priced, source=source, by=by, now=now)
        lines = _save_lines(priced, order_id, now)
        modifiers = [row for pk, line in lines.items() for row in _modifier_rows(line, pk)]
        # Other sales wait from here on, so only what needs the ingredients or the counter is left.
        check_stock(priced.lines, sales.lock_free_stock(needs))
        insert_rows(OrderItemModifier, modifiers)  # its foreign key locks an ingredient
        sales.reserve(order_id=order_id, needs=needs, until=now + TIME_TO_PAY)
        number = give_number(order_id, source, now)
        order_placed.send(Order, order_id=order_id, by=by)
        return OrderState(
            order_id, number, Status.PENDING_PAYMENT.value, 1, total_cents, due_cents=total_cents
        )

    return once(place, by=by, key=key, request=("place", cart, str(source), expected_total_cents))


def _price(cart: Cart) -> PricedCart:
    check_size(cart)
    offer = load_offer_for(menu_ids=cart.menu_ids, product_ids=cart.product_ids, slot_ids=cart.slot_ids)
    vat_rules = VatRules(
        eat_in_full_rate=settings.WAKDO_VAT_EAT_IN_FULL_RATE, split_menus=settings.WAKDO_VAT_SPLIT_MENUS
    )
    return price_cart(cart, offer, vat_rules)


def _source_of(cart: Cart, by: Actor, named: str | None) -> str:
    source = named or by.order_source
    if not isinstance(source, str) or source not in LETTERS:
        raise Invalid(_("Say where the order comes from: kiosk, counter or drive."))
    if by.order_source and source != by.order_source:
        raise Invalid(
            _("Your role takes orders as “%(source)s” only.") % {"source": Source(by.order_source).label}
        )
    if (source == Source.DRIVE) != (cart.service_mode == ServiceMode.DRIVE):
        raise Invalid(_("Orders from the drive, and only those, are served as drive."))
    return source


def _save_order(priced: PricedCart, *, source: str, by: Actor, now: datetime) -> int:
    order = {
        "order_number": provisional_number(),
        "source": source,
        "service_mode": priced.cart.service_mode,
        "total_ht_cents": priced.total_ht_cents,
        "total_vat_cents": priced.total_vat_cents,
        "total_ttc_cents": priced.total_ttc_cents,
        "table_name": priced.cart.table or None,
        "placed_by": by.name or None,
        "expires_at": now + TIME_TO_PAY,
        "created_at": now,
        "updated_at": now,
    }
    return insert_returning_ids(Order, [order])[0]


def _save_lines(priced: PricedCart, order_id: int, now: datetime) -> dict[int, PricedLine]:
    """With their VAT and their selections. They are returned by id."""
    insert_rows(OrderVat, [{"order_id": order_id, **share._asdict()} for share in priced.vat])
    line_ids = insert_returning_ids(OrderItem, [_line_row(line, order_id, now) for line in priced.lines])
    lines = dict(zip(line_ids, priced.lines, strict=True))
    insert_rows(OrderItemSelection, [row for pk, line in lines.items() for row in _selection_rows(line, pk)])
    return lines


def _line_row(priced: PricedLine, order_id: int, now: datetime) -> Row:
    return {
        "order_id": order_id,
        "item_type": "menu" if priced.menu else "product",
        "product_id": priced.line.product_id,
        "menu_id": priced.line.menu_id,
        "format": priced.line.format,
        "label_snapshot": priced.name.main,
        "burger_label_snapshot": priced.product.name.main if priced.menu else None,
        "unit_price_cents_snapshot": priced.unit_price_cents,
        "vat_rate_snapshot": priced.vat_rate,
        "reduced_rate_cents": priced.reduced_rate_cents,
        "quantity": priced.line.quantity,
        "note": priced.line.note or None,
        "created_at": now,
    }


def _selection_rows(priced: PricedLine, line_id: int) -> list[Row]:
    return [
        {
            "order_item_id": line_id,
            "menu_slot_id": selection.slot.id,
            "product_id": selection.product.id,
            "label_snapshot": selection.product.name.main,
            "surcharge_cents": selection.surcharge_cents,
        }
        for selection in priced.selections
    ]


def _modifier_rows(priced: PricedLine, line_id: int) -> list[Row]:
    return [
        {
            "order_item_id": line_id,
            "ingredient_id": modifier.ingredient.ingredient_id,
            "action": modifier.action,
            "extra_price_cents": modifier.price_cents,
            "label_snapshot": modifier.ingredient.name.main,
        }
        for modifier in priced.modifiers
    ]
