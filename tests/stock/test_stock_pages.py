from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from rbac.actors import SYSTEM
from rbac.changes import changes_to
from stock.ledger import marker
from stock.models import Allergen, Ingredient, Lot, Place, StockAlert
from stock.services.inventory import DeliveryLine, receive_delivery
from tests.factories import IngredientFactory, browser_of
from tests.restaurant import line, pay, place, set_stock, stock_of

LIST = "/admin/stock/ingredient/"


@pytest.fixture
def office(db):
    return browser_of("manager")


def send(client, page, ingredient, fields, **others):
    data = {"key": uuid4(), **{f"{name}-{ingredient.pk}": value for name, value in fields.items()}, **others}
    return client.post(f"/admin/stock/{page}/", data)


def test_an_ingredient_is_created_edited_archived_and_restored_and_keeps_its_stock(office):
    milk, eggs = (Allergen.objects.get(code=code).pk for code in ("milk", "eggs"))
    fields = {"name": "Crème", "unit": "dose", "pack_size": 6, "low_stock_threshold": 2, "contains": [milk]}
    assert office.post(f"{LIST}add/", fields).status_code == 302
    for bad in ({"name": "CRÈME"}, {"pack_size": 0}, {"pack_size": 70_000}, {"low_stock_threshold": -1}):
        errors = (
            office.post(f"{LIST}add/", {**fields, "name": "Lait", **bad}).context["adminform"].form.errors
        )
        assert list(errors) == list(bad)
    cream = Ingredient.objects.get()
    set_stock(cream, 9)

    office.post(
        f"{LIST}{cream.pk}/change/", {**fields, "contains": [eggs], "is_active": "on", "stock_quantity": 0}
    )
    assert (stock_of(cream), cream.allergens.get().code) == (9, "eggs")

    office.post(LIST, {"action": "archive", "_selected_action": cream.pk})
    assert list(office.get(LIST).context["cl"].result_list) == []
    office.post(f"{LIST}?state=archived", {"action": "restore", "_selected_action": cream.pk})
    assert list(office.get(LIST).context["cl"].result_list) == [cream]
    assert [change.kind for change in changes_to(cream)] == ["restored", "archived", "changed", "created"]


def test_a_storage_place_is_added_once(office):
    for name in ("Cave", "CAVE"):
        office.post("/admin/stock/place/add/", {"name": name, "is_active": "on"})
    assert Place.objects.filter(name__iexact="cave").count() == 1


def test_each_form_is_recorded_once_and_the_history_adds_up(office):
    buns = IngredientFactory(stock=5, pack_size=12)
    fridge, use_by = Place.objects.get(name_en="Fridge"), timezone.localdate() + timedelta(days=2)
    for page, fields, others in [
        ("delivery", {"packs": "3", "use_by": use_by, "place": fridge.pk}, {"note": "<b>Bon 12"}),
        ("waste", {"units": "4"}, {"reason": "dropped"}),
        ("count", {"packs": "2", "units": " 6 "}, {}),
    ]:
        others |= {"key": uuid4(), "opened": marker()}
        assert [send(office, page, buns, fields, **others).status_code for _ in range(2)] == [302, 302]
    assert office.get("/admin/stock/delivery/").context["form"].rows[0].typed["place"] == str(fridge.pk)
    written_off = office.post(
        "/admin/stock/lots/write-off/", {"lot": Lot.objects.get(place=fridge).pk, "next": "//elsewhere.test"}
    )
    assert written_off.url == "/admin/stock/lots/"

    history = office.get(f"{LIST}{buns.pk}/movements/")
    rows = [(movement.delta, balance) for movement, _, balance in history.context["rows"]]
    assert rows == [(-25, 5), (-7, 30), (-4, 37), (36, 41), (5, 5)]
    assert "&lt;b&gt;Bon 12" in history.text
    assert len(office.get(f"{LIST}{buns.pk}/movements/?kind=waste").context["rows"]) == 2


def test_a_later_page_of_history_starts_from_the_right_balance(office):
    buns = IngredientFactory()
    receive_delivery(lines=[DeliveryLine(buns.pk, 2)] * 52, by=SYSTEM)

    rows = office.get(f"{LIST}{buns.pk}/movements/?page=2").context["rows"]
    assert [balance for _, _, balance in rows] == [4, 2]


def test_a_refused_form_says_why_keeps_what_was_typed_and_saves_nothing(office):
    buns, other = IngredientFactory(stock=5, pack_size=12), IngredientFactory(stock=5)
    sound = {f"packs-{other.pk}": "4", f"units-{other.pk}": "4", "opened": marker(), "reason": "dropped"}
    for page, fields, others, message in [
        *[("count", {"units": n}, {}, "whole number") for n in ("-1", "1.000", "2,5", "x", "9" * 5000)],
        ("count", {"packs": "999999999"}, {}, "at most 1000000000"),
        ("count", {"units": "1"}, {"opened": ""}, "out of date"),
        ("count", {"units": "1"}, {"note": "a" * 141}, "140 characters"),
        ("delivery", {"packs": "1", "use_by": "2001-01-01"}, {}, "already passed"),
        ("delivery", {"packs": "1", "use_by": "soon"}, {}, "valid date"),
        ("delivery", {"use_by": "2099-01-01"}, {}, "number of packs"),
        ("waste", {"units": "6"}, {}, "only 5"),
        ("waste", {"units": "1"}, {"reason": ""}, "Choose a reason."),
    ]:
        text = send(office, page, buns, fields, **{**sound, **others}).text
        assert message in text
        assert all(f'name="{name}-{buns.pk}" value="{value}"' in text for name, value in fields.items())
        assert f'-{other.pk}" value="4"' in text
    assert "at least one ingredient" in send(office, "count", buns, {"units": " "}, opened=0).text
    assert "less than or equal to 60" in office.get("/admin/stock/reorder/?days=61").text
    assert (stock_of(buns), stock_of(other)) == (5, 5)


def test_the_dashboard_shows_an_alert_until_it_is_acknowledged(office, restaurant):
    order = place(line(restaurant.double))
    set_stock(restaurant.patty, 0)
    pay(order)
    page = office.get("/admin/dashboard").text
    assert "Steak: 2 more sold" in page
    assert "Stops: Cheeseburger, Double" in page

    fields = {"alert": StockAlert.objects.get().pk, "next": "/admin/dashboard"}
    after = office.post("/admin/stock/alerts/acknowledge/", fields, follow=True)
    assert after.redirect_chain == [("/admin/dashboard", 302)]
    assert "more sold" not in after.text


def test_no_page_makes_a_query_for_each_row(office, restaurant):
    fridge, today = Place.objects.first(), timezone.localdate()
    pages = ["ingredient/", f"ingredient/{restaurant.bun.pk}/movements/", "count/", "delivery/", "waste/"]
    pages += ["reorder/", "lots/", "lots/?state=depleted", "place/"]

    def grow(days):
        new = IngredientFactory()
        lines = [DeliveryLine(one.pk, 1, today + timedelta(days), fridge.pk) for one in (new, restaurant.bun)]
        receive_delivery(lines=lines, by=SYSTEM)
        set_stock(new, 0)
        receive_delivery(lines=lines[1:], by=SYSTEM)
        pay(place(line(restaurant.burger)))

    def queries(page):
        with CaptureQueriesContext(connection) as made:
            assert office.get(f"/admin/stock/{page}").status_code == 200
        return len(made)

    grow(1)
    office.get(LIST)  # a login's first request also writes its session
    before = [queries(page) for page in pages]
    grow(2)
    grow(3)
    assert [queries(page) for page in pages] == before


@pytest.mark.parametrize(("query", "step"), [("", 1), ("?o=-1", -1)])
def test_ingredients_are_listed_alphabetically_whatever_their_accents(office, query, step):
    names = ["Bâtonnet", "Brownie", "Échalote", "emmental", "Œuf", "Tomate"]
    for name in reversed(names):
        IngredientFactory(name=name)
    assert [each.name for each in office.get(LIST + query).context["cl"].result_list] == names[::step]
