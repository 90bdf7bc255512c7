from datetime import UTC, datetime

import time_machine
from django.utils import timezone

from catalogue.models import Product
from tests.factories import ProductFactory
from tests.ordering.api.integrator import Integrator, accepted, refund_of, refused
from tests.restaurant import set_stock


def at(day, hour, minute=0):
    """In UTC. In December, the service day turns at 09:00."""
    return time_machine.travel(datetime(2026, 12, day, hour, minute, tzinfo=UTC), tick=False)


def test_the_catalogue_says_what_is_available_and_what_it_contains(till, restaurant):
    ProductFactory(category=restaurant.drinks, name="Café")
    Product.objects.filter(pk=restaurant.double.pk).update(archived_at=timezone.now())
    response = till.get("/catalogue")
    catalogue = accepted(response)
    products, (menu,) = {product["name"]: product for product in catalogue["products"]}, catalogue["menus"]

    assert [category["slug"] for category in catalogue["categories"]] == [
        "menus",
        "burgers",
        "fries",
        "drinks",
    ]
    assert {name: product["allergens"] for name, product in products.items()} == {
        "Cheeseburger": ["gluten", "milk", "sesame"],
        "Frites": [],
        "Mayonnaise": ["eggs"],
        "Cola": [],
        "Eau": [],
        "Café": None,
    }
    assert (menu["available"], menu["allergens"]) == (True, ["gluten", "eggs", "milk", "sesame"])
    assert menu["slots"][2]["options"] == [{"product_id": restaurant.mayonnaise.pk, "surcharge_cents": 30}]
    assert till.get("/catalogue", if_none_match=response["ETag"]).status_code == 304

    set_stock(restaurant.potato, 0)
    after = accepted(till.get("/catalogue", if_none_match=response["ETag"]))
    sold_out = [each["name"] for each in after["products"] + after["menus"] if not each["available"]]
    assert sold_out == ["Frites", "Menu Cheese"]


def test_stock_counts_what_unpaid_orders_hold(till, restaurant):
    set_stock(restaurant.bottle, 3)
    till.place(restaurant.water, 3)

    items = {item["name"]: item for item in accepted(till.get("/stock"))["items"]}

    figures = ("stock_quantity", "free_quantity", "low")
    assert [items["Bouteille"][name] for name in figures] == [3, 0, True]
    assert [items["Pain"][name] for name in figures] == [100, 100, False]


def test_pages_hold_each_order_once_even_at_one_instant_and_while_others_are_placed(owner, restaurant):
    with at(21, 12):
        numbers = [owner.place(restaurant.cola, source="kiosk")["number"] for _ in range(5)]
        pages = [accepted(owner.get("/orders?limit=2&source=kiosk&to=2026-12-21"))]
        owner.place(restaurant.cola, source="kiosk")
    while address := pages[-1]["next"]:
        pages.append(accepted(owner.client.get(address)))

    assert [len(page["items"]) for page in pages] == [2, 2, 1]
    assert [order["number"] for page in pages for order in page["items"]] == numbers[::-1]


def test_orders_are_filtered_by_status_source_service_day_and_sight(owner, till, restaurant):
    with at(21, 8, 59):
        owner.serve(restaurant.cola, source="kiosk")
    with at(21, 9):
        till.place(restaurant.cola)
    with at(22, 9):
        owner.place(restaurant.cola, source="drive", service_mode="drive")

    def channels(query, caller=owner):
        return "".join(order["number"][0] for order in accepted(caller.get(f"/orders?{query}"))["items"])

    assert channels("status=&source=&from=&to=") == "DCK"
    assert channels("status=pending_payment&source=drive") == "D"
    assert channels("status=pending_payment&source=kiosk") == channels("status=delivered&source=drive") == ""
    assert channels("status=delivered") == channels("source=kiosk") == channels("to=2026-12-20") == "K"
    assert channels("from=2026-12-21") == "DC"
    assert channels("from=2026-12-21&to=2026-12-21") == "C"
    assert (channels("", till), channels("source=drive", till)) == ("CK", "")
    assert refused(till.get("/orders/D-2026-12-22-001")) == (404, "not_found")


def test_a_day_adds_up_its_sales_its_money_and_its_refunds(till, restaurant):
    with at(21, 12):
        burgers = till.place(restaurant.burger, 2)
        till.pay(burgers, "card", 1000)
        till.pay(burgers, "cash", 500)
        here = f"/orders/{burgers['number']}"
        till.post(f"{here}/deliver")
        till.pay(till.place(restaurant.water))
        till.place(restaurant.cola)
        cancelled = till.pay(till.place(restaurant.fries), "card")
        till.post(f"/orders/{cancelled['number']}/cancel", {"reason": "Left"})
        till.post(f"{here}/refunds", {**refund_of(burgers, 1), "method": "card"})
    with at(22, 12):
        till.post(f"{here}/refunds", refund_of(burgers, 1))
    manager = Integrator("manager")

    assert accepted(manager.get("/days/2026-12-21")) == {
        "day": "2026-12-21",
        "orders": 2,
        "total_ttc_cents": 1400,
        "vat": [
            {"rate": 55, "ht_cents": 190, "vat_cents": 10},
            {"rate": 100, "ht_cents": 1091, "vat_cents": 109},
        ],
        "payments": {"cash": 400, "card": 400},
        "refunded_cents": 600,
        "refunded_vat": [{"rate": 100, "ht_cents": 545, "vat_cents": 55}],
    }
    morrow = accepted(manager.get("/days/2026-12-22"))
    assert [morrow[name] for name in ("orders", "total_ttc_cents", "vat")] == [0, 0, []]
    assert (morrow["payments"], morrow["refunded_cents"]) == ({"cash": -600}, 600)
