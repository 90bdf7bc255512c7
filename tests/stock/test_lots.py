from datetime import timedelta
from random import Random
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from ordering.services import cancel_order
from rbac.actors import SYSTEM
from stock.models import Lot, Place
from stock.selectors.lots import depleted_lots, lots_in_stock
from stock.selectors.panel import stock_panel
from stock.selectors.waste import waste_between
from stock.services.inventory import DeliveryLine, receive_delivery
from stock.services.waste import record_waste, write_off_lots
from tests.factories import IngredientFactory, actor_for
from tests.races import race
from tests.restaurant import line, pay, place, set_stock, stock_of
from wakdo.errors import Forbidden, Invalid, KeyReused, NotFound, OutOfStock
from wakdo.service_day import service_day


@pytest.fixture
def patty(restaurant):
    set_stock(restaurant.patty, 0)
    return restaurant.patty


@pytest.fixture
def sell(restaurant):
    return lambda quantity: pay(place(line(restaurant.burger, quantity=quantity)))


def day(days):
    return None if days is None else timezone.localdate() + timedelta(days=days)


def deliver(ingredient, packs, days, place_id=None, **options):
    receive_delivery(lines=[DeliveryLine(ingredient.pk, packs, day(days), place_id)], by=SYSTEM, **options)


def left():
    """By days to the use-by date."""
    return {held.days_left: held.left for held in lots_in_stock()}


def write_off(days):
    return write_off_lots(lot_ids=[Lot.objects.get(use_by=day(days)).pk], by=SYSTEM)


def test_packs_become_units_and_the_same_date_and_place_merge(db):
    buns = IngredientFactory(pack_size=12)
    fridge, freezer = (Place.objects.get(name_en=name).pk for name in ("Fridge", "Freezer"))
    for packs, days, where in [(1, 5, fridge), (2, 5, fridge), (4, 5, freezer), (1, 2, None), (1, 2, None)]:
        deliver(buns, packs, days, where)

    assert [(held.days_left, held.lot.place_id, held.left) for held in lots_in_stock()] == [
        (2, None, 24),
        (5, fridge, 36),
        (5, freezer, 48),
    ]
    assert stock_of(buns) == 108


def test_the_earliest_date_goes_first_undated_stock_last_and_a_sale_never_touches_a_lot(patty, sell):
    deliver(patty, 7, None)
    deliver(patty, 10, 9)
    deliver(patty, 5, 2)
    with CaptureQueriesContext(connection) as queries:
        sell(8)

    assert not [query for query in queries if "stock_lot" in query["sql"]]
    assert left() == {9: 7, None: 7}
    assert [(lot.use_by, lot.received_quantity) for lot in depleted_lots()] == [(day(2), 5)]
    sell(9)
    deliver(patty, 3, 2)
    assert left() == {2: 3, None: 5}
    assert [lot.use_by for lot in depleted_lots()] == [day(9)]


def test_what_was_used_before_a_lot_arrived_does_not_eat_it_and_goes_back_where_it_came_from(patty, sell):
    deliver(patty, 10, 9)
    order = sell(6)
    deliver(patty, 5, 2)
    assert left() == {2: 5, 9: 4}

    cancel_order(number=order.number, reason="Changed their mind", by=SYSTEM)
    assert left() == {2: 5, 9: 10}

    cancel_order(number=sell(6).number, reason="Left", food_was_made=True, by=SYSTEM)
    assert left() == {9: 9}
    assert ("Steak", "cancelled", 6) in [
        (row.name, row.reason, row.quantity) for row in waste_between(service_day(), service_day())
    ]


def test_a_recount_gives_a_lot_its_date_back_and_a_surplus_is_undated(patty, sell):
    deliver(patty, 30, 2)
    set_stock(patty, 3)
    set_stock(patty, 34)
    assert left() == {2: 30, None: 4}
    sell(4)
    assert left() == {2: 26, None: 4}


def test_a_write_off_hits_its_own_lot_once(patty, sell):
    deliver(patty, 5, 2)
    deliver(patty, 10, 9)
    sell(2)

    assert (write_off(9), write_off(9)) == (1, 0)
    assert (left(), stock_of(patty)) == ({2: 3}, 3)
    today = service_day()
    assert waste_between(today, today) == [(patty.pk, "Steak", "pièce", "expired", 10)]
    assert waste_between(today - timedelta(days=9), today - timedelta(days=1)) == []


def test_the_panel_shows_lots_expired_or_due_within_three_days(patty, time_machine):
    for days in (0, 1, 4, 5):
        deliver(patty, 1, days)
    time_machine.move_to(timezone.localtime().replace(hour=12) + timedelta(days=1))

    due = stock_panel()["stock_panel"]["due"]
    assert [(held.days_left, held.is_expired) for held in due] == [(-1, True), (0, False), (3, False)]


def test_lots_match_a_shelf_that_is_kept_unit_by_unit(db):
    buns, shelf, chance = IngredientFactory(), [], Random(4)
    for _ in range(120):
        deed, quantity = chance.choice("ddwwwco"), chance.randint(1, 9)
        if deed == "d" or not shelf:
            days = chance.choice([1, 2, 3, 4, 99])
            deliver(buns, quantity, days)
            shelf = sorted(shelf + [days] * quantity)
        elif deed == "w":
            record_waste(quantities={buns.pk: min(quantity, len(shelf))}, reason="dropped", by=SYSTEM)
            shelf = shelf[quantity:]
        elif deed == "c":
            shelf = shelf[1:]
            set_stock(buns, len(shelf))
        else:
            write_off(days := chance.choice(shelf))
            shelf = [unit for unit in shelf if unit != days]
        assert left() == {days: shelf.count(days) for days in shelf}


def test_bad_deliveries_and_waste_change_nothing(db):
    buns, cook = IngredientFactory(stock=5, pack_size=100), actor_for("kitchen")
    closed = Place.objects.create(name="Cave", is_active=False)
    good = DeliveryLine(buns.pk, 1, day(1))
    for bad, refusal in [
        *[({"packs": packs}, Invalid) for packs in (0, -1, 1.5, "2", 10**7)],
        *[({"use_by": day(days)}, Invalid) for days in (-1, 4000)],
        *[({"place_id": pk}, NotFound) for pk in (closed.pk, 999, 2**70)],
        ({"ingredient_id": 999_999}, NotFound),
    ]:
        with pytest.raises(refusal):
            receive_delivery(lines=[good, good._replace(**bad)], by=SYSTEM)
    for bad, refusal in [
        ({"quantities": {buns.pk: 6}}, OutOfStock),
        ({"quantities": {buns.pk: 0}}, Invalid),
        *[({"reason": reason}, Invalid) for reason in ("", "stolen", "other")],
        ({"by": cook}, Forbidden),
    ]:
        with pytest.raises(refusal):
            record_waste(**{"quantities": {buns.pk: 1}, "reason": "dropped", "by": SYSTEM, **bad})
    for by, refusal in [(cook, Forbidden), (SYSTEM, NotFound)]:
        with pytest.raises(refusal):
            write_off_lots(lot_ids=[999], by=by)
    assert (stock_of(buns), buns.movements.count(), Lot.objects.count()) == (5, 1, 0)


@pytest.mark.django_db(transaction=True)
def test_a_form_sent_twice_at_once_is_recorded_once_and_so_is_a_write_off():
    buns, key = IngredientFactory(), uuid4()

    race(*[lambda: deliver(buns, 5, 2, key=key)] * 2, hold_after="INSERT INTO stock_saved_form")
    assert (stock_of(buns), left()) == (5, {2: 5})
    with pytest.raises(KeyReused):
        deliver(buns, 6, 2, key=key)

    assert race(*[lambda: write_off(2)] * 2, hold_after="UPDATE stock_lot") == (1, 0)
    assert stock_of(buns) == 0
