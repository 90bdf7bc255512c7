from datetime import timedelta

from django.utils import timezone

from ordering.services import cancel_order
from rbac.actors import SYSTEM
from stock.models import Ingredient
from stock.selectors.levels import low_levels
from stock.selectors.reorder import reorder_list
from stock.services.inventory import DeliveryLine, receive_delivery
from stock.services.waste import record_waste
from tests.restaurant import line, pay, place, set_stock


def row_of(ingredient, days):
    row = next(row for row in reorder_list(days=days) if row.level.ingredient == ingredient)
    return row.usable, row.daily_use, row.days_of_cover, row.packs


def test_packs_to_order_come_from_a_week_of_use_the_threshold_and_usable_stock(restaurant, time_machine):
    patty, burger, start = restaurant.patty, restaurant.burger, timezone.now()
    Ingredient.objects.filter(pk=patty.pk).update(pack_size=12, low_stock_threshold=20)
    time_machine.move_to(start)
    pay(place(line(burger, quantity=30)))
    assert row_of(patty, 1) == (70, 30, 2.3, 0)  # a first day isn't averaged over seven

    time_machine.move_to(start + timedelta(days=8))
    pay(place(line(burger, quantity=33)))
    cancel_order(number=pay(place(line(burger, quantity=9))).number, reason="Left", by=SYSTEM)
    record_waste(quantities={patty.pk: 2}, reason="dropped", by=SYSTEM)
    record_waste(quantities={patty.pk: 1}, reason="expired", by=SYSTEM)
    receive_delivery(lines=[DeliveryLine(patty.pk, 1, timezone.localdate())], by=SYSTEM)
    time_machine.move_to(start + timedelta(days=10))
    place(line(burger, quantity=4))

    # 46 in stock, of which 4 are reserved and 12 expired; 35 used in the week.
    assert [row_of(patty, days) for days in (1, 2, 7)] == [(30, 5, 6, 0), (30, 5, 6, 1), (30, 5, 6, 3)]
    assert row_of(restaurant.egg, 7) == (100, 0, None, 0)
    assert reorder_list(days=1)[0].level.ingredient == patty


def test_a_shortage_names_the_products_that_it_stops(restaurant):
    set_stock(restaurant.patty, 3)
    place(line(restaurant.burger, quantity=2))
    Ingredient.objects.filter(pk=restaurant.egg.pk).update(low_stock_threshold=100)
    Ingredient.objects.filter(pk=restaurant.syrup.pk).update(low_stock_threshold=99)

    assert [(level.ingredient.name, level.free, level.reserved, level.stops) for level in low_levels()] == [
        ("Steak", 1, 2, ["Double"]),
        ("Œuf", 100, 0, []),
    ]
