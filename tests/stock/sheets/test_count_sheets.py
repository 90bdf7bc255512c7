from datetime import timedelta

import time_machine
from django.utils import timezone

from rbac.actors import SYSTEM
from stock.models import Ingredient, StockMovement
from stock.services.inventory import record_count
from stock.sheets.kinds import KINDS
from stock.sheets.services import preview_sheet, seal
from tests.factories import actor_for
from tests.restaurant import line, pay, place
from tests.stock.sheets.files import assert_faults, exported, load


def bottles():
    return Ingredient.objects.get(name="Bouteille").stock_quantity


def sell_three_bottles(restaurant):
    for _ in range(3):
        pay(place(line(restaurant.water)))


def test_sales_since_the_export_are_kept_and_a_second_import_changes_nothing(restaurant):
    record_count(counted={restaurant.bottle.pk: 40}, by=SYSTEM)
    sheet = exported("count").decode().replace("Bouteille,pièce,40,", "Bouteille,pièce,40,38")
    sell_three_bottles(restaurant)
    cook = actor_for("kitchen")

    [edit] = load("count", sheet, by=cook).edits
    assert (edit.details, edit.remark) == (["In stock: 37 → 35"], "Counted 38, and -3 since.")
    correction = StockMovement.objects.latest("pk")
    assert (bottles(), correction.delta, correction.reason, correction.user_id) == (
        35,
        -2,
        "count",
        cook.user_id,
    )
    assert (load("count", sheet).edits, bottles()) == ([], 35)

    record_count(counted={restaurant.bottle.pk: 30}, by=SYSTEM)
    assert load("count", sheet).notices == ["Bouteille has been counted again since, and keeps that count."]
    assert bottles() == 30
    with time_machine.travel(timezone.now() + timedelta(hours=13)):
        assert_faults("count", sheet, [(2, "exported_at", "over 12 hours old")])


def test_a_sale_between_preview_and_import_does_not_void_the_preview(restaurant):
    sheet = "Ingrédient;Quantité\nbouteille;90\nPain;".encode()
    previewed = seal(preview_sheet(kind=KINDS["count"], content=sheet, by=SYSTEM))
    sell_three_bottles(restaurant)
    load("count", sheet, previewed=previewed)
    assert (bottles(), Ingredient.objects.get(name="Pain").stock_quantity) == (87, 100)


def test_a_faulty_count_moves_no_stock(restaurant):
    sheet = (
        "ingredient;unit;counted;exported_at\nBouteille;;5\nPain;kg;5\nKiwi;;1\nSteak;;1,000\nBacon;;1;Monday"
    )
    faults = [
        (3, "unit", "“pièce”"),
        (4, "ingredient", "“Kiwi”"),
        (5, "counted", "whole"),
        (6, "exported_at", "Monday"),
    ]
    assert_faults("count", sheet, faults)
    assert bottles() == 100
