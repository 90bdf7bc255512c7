"""Each CHECK and each enumeration, broken with plain SQL."""

import pytest
from django.db import DataError, IntegrityError

from tests.schema.specification import ENUMERATIONS, TABLES
from tests.schema.sql import constraints, find, insert, new_id, update

pytestmark = pytest.mark.django_db


def totals(ht, vat, ttc):
    return {"total_ht_cents": ht, "total_vat_cents": vat, "total_ttc_cents": ttc}


def column(table, name, allowed, *refused):
    return table, {name: allowed}, [{name: value} for value in refused]


def recipe(normal, maxi):
    return {"quantity_normal": normal, "quantity_maxi": maxi}


# The constraint: its table, a change at the edge of what it allows, and changes that break it alone.
CHECKS = {
    "product_price_positive": column("product", "price_cents", 1, 0),
    "product_vat_rate_known": column("product", "vat_rate", 55, 0, 10, 56, 200),
    "menu_price_normal_positive": column("menu", "price_normal_cents", 1, 0),
    "menu_price_maxi_positive": column("menu", "price_maxi_cents", 1, 0),
    "ingredient_stock_not_negative": column("ingredient", "stock_quantity", 0, -1),
    "ingredient_pack_size_positive": column("ingredient", "pack_size", 1, 0),
    "ingredient_threshold_not_negative": column("ingredient", "low_stock_threshold", 0, -1),
    "recipe_quantity_positive": column("product_ingredient", "quantity_normal", 1, 0),
    "recipe_maxi_at_least_normal": ("product_ingredient", recipe(2, 2), [recipe(2, 1)]),
    "recipe_extra_price_not_negative": column("product_ingredient", "extra_price_cents", 0, -1),
    "order_ht_not_negative": ("customer_order", totals(0, 1, 1), [totals(-1, 2, 1)]),
    "order_vat_not_negative": ("customer_order", totals(1, 0, 1), [totals(2, -1, 1)]),
    "order_total_positive": ("customer_order", totals(1, 0, 1), [totals(0, 0, 0)]),
    "order_total_adds_up": ("customer_order", totals(91, 9, 100), [totals(91, 9, 99), totals(91, 9, 101)]),
    "order_drive_is_drive": (
        "customer_order",
        {"source": "drive", "service_mode": "drive"},
        [{"service_mode": "dine_in"}, {"service_mode": "takeaway"}],
    ),
    "order_item_price_positive": column("order_item", "unit_price_cents_snapshot", 1, 0),
    "order_item_vat_rate_snapshot_known": column("order_item", "vat_rate_snapshot", 55, 0, 200),
    "order_item_quantity_positive": column("order_item", "quantity", 1, 0),
    "order_item_product_or_menu": column("order_item", "item_type", "product", "menu"),
    "modifier_extra_price_not_negative": column("order_item_modifier", "extra_price_cents", 0, -1),
}


def test_no_check_is_left_out():
    assert (len(CHECKS), len(ENUMERATIONS)) == (20, 10)


@pytest.mark.parametrize("name", CHECKS)
def test_a_check_allows_its_edge_and_refuses_what_lies_beyond(name):
    table, allowed, refused = CHECKS[name]
    assert constraints(table)[name]["check"]
    row = insert(table)
    update(table, row, **allowed)
    before = find(table, row)
    for changes in refused:
        # An unsigned column refuses a negative number, in its own name, before the CHECK sees it.
        culprits = [name, *(column for column, value in changes.items() if value == -1)]
        with pytest.raises((IntegrityError, DataError), match="|".join(culprits)):
            update(table, row, **changes)
    assert find(table, row) == before


@pytest.mark.parametrize("item_type", ["product", "menu"])
@pytest.mark.parametrize("links", [[], ["product"], ["menu"], ["product", "menu"]], ids=str)
def test_a_line_links_to_what_its_type_says_and_nothing_else(item_type, links):
    values = {"item_type": item_type} | {f"{table}_id": new_id(table) for table in links}
    if links == [item_type]:
        assert insert("order_item", **values)["item_type"] == item_type
    else:
        with pytest.raises(IntegrityError, match="order_item_product_or_menu"):
            insert("order_item", **values)


@pytest.mark.parametrize(("table", "name"), ENUMERATIONS)
def test_an_enumeration_takes_its_values_and_no_other(table, name):
    values = TABLES[table][name].type
    for value in values:
        link = {f"{value}_id": new_id(value)} if name == "item_type" else {}
        assert insert(table, **{name: value}, **link)[name] == value
    row = insert(table)
    for value in ["other", "", values[0].upper(), f"{values[0]} "]:
        with pytest.raises(IntegrityError, match=f"{name}_known|order_item_product_or_menu"):
            update(table, row, **{name: value})
