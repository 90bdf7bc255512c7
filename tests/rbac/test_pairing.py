from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from ordering.models import Order
from rbac.actors import SYSTEM
from rbac.models import Device, DeviceKind, Role
from rbac.pairing import issue_code, revoke_device
from tests.factories import UserFactory, pair


@pytest.fixture
def kiosk(db):
    return Device.objects.create(name="Borne entrée", kind=DeviceKind.KIOSK)


def code_for(device):
    return issue_code(device_id=device.pk, by=SYSTEM).code


def other_than(code):
    return f"{(int(code) + 1) % 10**8:08}"


def enter(browser, code):
    return browser.post("/pair/", {"code": code})


def order_a_burger(browser, restaurant):
    browser.post("/kiosk/start/", {"service_mode": "takeaway"})
    browser.post(f"/kiosk/products/{restaurant.burger.pk}/", {"action": "save", "quantity": 1, "key": "a1"})
    return lambda: browser.post("/kiosk/pay/", {"expected_total": restaurant.burger.price_cents})


def test_a_code_pairs_one_browser_once_and_leaves_no_login_on_it(kiosk, office, new_client):
    code = code_for(kiosk)
    answer = enter(office, f" {code[:4]} {code[4:]}")
    cookie = answer.cookies["wakdo_kiosk"]
    assert (answer["Location"], cookie["max-age"], cookie["httponly"]) == ("/kiosk/", 400 * 86_400, True)
    assert cookie.value not in str(Device.objects.values().get())
    assert [office.get(page).status_code for page in ("/kiosk/", "/password/")] == [200, 302]
    assert "has been used" in enter(new_client(), code).text


def test_a_code_lasts_ten_minutes_or_until_the_next(kiosk, new_client):
    with time_machine.travel(timezone.now(), tick=False) as clock:
        replaced, code = code_for(kiosk), code_for(kiosk)
        assert enter(new_client(), replaced).status_code == 422
        clock.shift(timedelta(minutes=10))
        assert enter(new_client(), code).status_code == 422
        clock.shift(timedelta(seconds=-1))
        assert enter(new_client(), code).status_code == 302


def test_pairing_again_hands_the_device_over_when_the_code_is_used(new_client):
    old, new = new_client(), new_client()
    code = code_for(pair(old, DeviceKind.KIOSK))
    assert old.get("/kiosk/").status_code == 200
    enter(new, code)
    assert [browser.get("/kiosk/").status_code for browser in (old, new)] == [302, 200]


def test_what_is_no_code_is_told_so_and_counts_as_no_guess(kiosk, new_client):
    browser, code = new_client(), code_for(kiosk)
    for typed in ("", "1234", "abcdefgh", "1234567\x00", "١٢٣٤٥٦٧٨", "9" * 5000):
        assert "has 8 digits" in enter(browser, typed).text
    assert enter(browser, code).status_code == 302


def test_guessing_is_stopped_for_one_address_and_then_for_all(kiosk, new_client):
    code = code_for(kiosk)
    browsers = [new_client(REMOTE_ADDR=f"192.0.2.{number}") for number in range(11)]
    for browser in browsers[:10]:
        assert [enter(browser, other_than(code)).status_code for _ in range(5)] == [422] * 5
        assert enter(browser, code).status_code == 429
    assert "wait 15 minutes" in enter(browsers[10], code).text
    with time_machine.travel(timezone.now() + timedelta(minutes=15)):
        assert enter(browsers[0], code).status_code == 422


def test_a_new_code_lifts_the_stop(kiosk, new_client):
    browser = new_client()
    assert [enter(browser, "00000000").status_code for _ in range(6)][-1] == 429
    assert enter(browser, code_for(kiosk)).status_code == 302


def test_only_a_paired_kiosk_places_orders_and_they_carry_its_name(restaurant, new_client, office):
    paired, board = new_client(), new_client()
    kiosk = pair(paired, DeviceKind.KIOSK, name="Borne 1")
    pair(board, DeviceKind.BOARD)
    board.cookies["wakdo_kiosk"] = board.cookies["wakdo_board"].value
    for browser in (new_client(), office, board):
        assert order_a_burger(browser, restaurant)()["Location"] == "/pair/?as=kiosk"
    assert order_a_burger(paired, restaurant)()["Location"] == "/kiosk/done/"

    confirm = order_a_burger(paired, restaurant)
    revoke_device(device_id=kiosk.pk, by=SYSTEM)
    assert confirm()["Location"] == "/pair/?as=kiosk"
    tap = paired.get("/kiosk/browse/", headers={"HX-Request": "true"})
    assert (tap.status_code, tap["HX-Redirect"]) == (401, "/pair/?as=kiosk")
    assert list(Order.objects.values_list("placed_by", flat=True)) == ["Borne 1"]


def test_a_kitchen_display_acts_as_its_role_on_that_screen_alone(new_client):
    display = new_client()
    pair(display, DeviceKind.KITCHEN, role_code="admin")
    assert display.get("/kitchen/display").status_code == 200
    for page in ("/counter/orders", "/admin/rbac/device/", "/password/", "/kiosk/", "/board/"):
        assert display.get(page).status_code == 302, page
    Role.objects.filter(code="admin").update(is_active=False)
    assert display.get("/kitchen/display").status_code == 403
    display.force_login(UserFactory(role_code="kitchen"))
    assert display.get("/kitchen/display").status_code == 200
