import pytest

from rbac.actors import SYSTEM
from stock.ledger import marker
from stock.services.inventory import CountOutcome, record_count, restock
from stock.services.waste import record_waste
from tests.restaurant import line, pay, place, set_stock, stock_of
from wakdo.errors import Invalid


@pytest.fixture
def patty(restaurant):
    set_stock(restaurant.patty, 40)
    return restaurant.patty


@pytest.fixture
def sell(restaurant):
    return lambda quantity: pay(place(line(restaurant.burger, quantity=quantity)))


def count(ingredient, quantity, opened):
    return record_count(counted={ingredient.pk: quantity}, opened=opened, by=SYSTEM)[ingredient.pk]


def test_sales_since_the_sheet_was_opened_are_allowed_for_and_saving_twice_is_harmless(patty, sell):
    opened = marker()
    sell(3)

    assert count(patty, 38, opened) == CountOutcome(correction=-2, stock=35)
    sell(1)
    assert count(patty, 38, opened) == CountOutcome(correction=0, stock=34)
    assert list(patty.movements.order_by("pk").values_list("delta", flat=True))[2:] == [-3, -2, -1]


def test_a_delivery_and_waste_in_between_come_on_top_and_stock_never_falls_below_zero(patty):
    opened = marker()
    restock(quantities={patty.pk: 24}, by=SYSTEM)
    assert count(patty, 38, opened) == CountOutcome(-2, 62)

    record_waste(quantities={patty.pk: 30}, reason="dropped", by=SYSTEM)
    assert count(patty, 5, opened) == CountOutcome(-32, 0)


def test_two_overlapping_counts_find_the_same_loss_once(patty, sell):
    first = marker()
    sell(3)
    second = marker()

    assert count(patty, 38, first) == CountOutcome(-2, 35)
    assert count(patty, 35, second) == CountOutcome(0, 35)


def test_the_count_begun_later_stands_even_if_it_found_no_gap(patty, sell):
    first = marker()
    sell(3)
    count(patty, 37, marker())

    assert count(patty, 20, first) == CountOutcome(0, 37, is_superseded=True)


def test_an_open_sheet_does_not_bring_back_what_the_kitchen_has_run_out_of(patty):
    opened = marker()
    set_stock(patty, 0)

    assert count(patty, 40, opened) == CountOutcome(0, 0, is_superseded=True)


def test_a_sale_beyond_the_books_still_left_the_shelves(restaurant, patty):
    order = place(line(restaurant.burger, quantity=2))
    set_stock(patty, 0)
    opened = marker()
    pay(order)

    assert count(patty, 5, opened).stock == 3


def test_a_marker_that_the_ledger_never_gave_is_refused(patty):
    for opened in (-1, marker() + 1, "3", 2**70):
        with pytest.raises(Invalid, match="count sheet"):
            count(patty, 1, opened)
    assert stock_of(patty) == 40
