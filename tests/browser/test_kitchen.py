from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from ordering.models import Order
from ordering.services import cancel_order
from rbac.actors import SYSTEM
from tests.browser.board import Board
from tests.browser.kitchen import SIZE, Kitchen
from tests.factories import UserFactory
from tests.restaurant import line, pay, place, saved, stock_of

NOTE = "<img src=x onerror=alert(1)> & <b>hot</b>"

# Sound that stays blocked until the page asks for it back, and a count of the notes played.
STRICT_SPEAKER = """
  window.notes = 0;
  let state = "suspended";
  Object.defineProperty(AudioContext.prototype, "state", { get: () => state });
  AudioContext.prototype.resume = function () {
    state = "running";
    this.dispatchEvent(new Event("statechange"));
  };
  OscillatorNode.prototype.start = () => window.notes++;
  OscillatorNode.prototype.stop = () => {};
"""


def test_a_cook_works_through_a_service(new_page, restaurant, axe):
    burger = line(restaurant.burger, note=NOTE, remove=[restaurant.onion], add=[restaurant.bacon])
    first, second, third = (pay(place(burger)) for _ in range(3))
    for order, minutes in ((first, 11), (second, 8)):
        Order.objects.filter(pk=order.order_id).update(paid_at=timezone.now() - timedelta(minutes=minutes))
    page = new_page(*SIZE)
    page.add_init_script(STRICT_SPEAKER)
    page.clock.set_system_time("2001-01-01")
    kitchen = Kitchen(page).open_as(UserFactory(role_code="kitchen"))
    expect(kitchen.ticket("K001")).to_contain_text(NOTE)
    for number, level in {"K001": "late", "K002": "slow", "K003": "fresh"}.items():
        expect(kitchen.ticket(number).locator(".timer")).to_have_attribute("data-level", level)
    page.get_by_role("button", name="Sound is blocked").click()

    cancel_order(number=third.number, reason="Customer left", by=SYSTEM)
    expect(kitchen.ticket("K003")).to_contain_text("Cancelled")
    assert page.evaluate("notes") == 2
    page.keyboard.press("1")
    expect(kitchen.ticket("K001")).to_have_count(0)
    page.keyboard.press("1")  # K002 has taken K001's place, but not its key
    page.keyboard.press("3")  # the key that K003 had before it was cancelled
    assert kitchen.key_of("K002") == "2"
    expect(kitchen.totals).to_have_text(["1 Cheeseburger"])
    axe(page)
    assert (saved(second).ready_at, saved(third).awaits_acknowledgement) == (None, True)
    kitchen.recall("K001")
    kitchen.acknowledge("K003")
    kitchen.ticket("K002").get_by_text("Cheeseburger").click()
    expect(kitchen.ticket("K002")).to_have_count(0)

    page.get_by_role("button", name="Run out of").click()
    page.get_by_role("searchbox").press_sequentially("ched1")
    expect(page.get_by_role("dialog")).to_contain_text("No ingredient")
    page.keyboard.press("Backspace")
    page.get_by_role("button", name="Cheddar").click()
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_text(["Cheeseburger", "Menu Cheese"])
    axe(page)
    page.get_by_role("button", name="Yes, it has run out").click()
    page.get_by_role("button", name="Back to the tickets").click()
    assert (stock_of(restaurant.cheese), saved(first).ready_at) == (0, None)


def test_after_a_dropped_network_every_order_appears_or_is_counted(new_page, restaurant, axe, settings):
    settings.WAKDO_DEMO = True
    page = new_page(*SIZE)
    page.clock.install()
    kitchen = Kitchen(page).open_as(UserFactory(role_code="kitchen"))
    page.evaluate("window.sameLoad = true")
    page.context.set_offline(True)
    pay(place(line(restaurant.burger)))
    pay(place(*(restaurant.menu_line(note=f"Guest {guest}") for guest in range(1, 31))))
    pay(place(line(restaurant.fries)))
    page.clock.fast_forward("01:00")
    expect(page.get_by_role("alert")).to_contain_text("Connection lost")

    page.context.set_offline(False)
    expect(kitchen.tickets).to_have_count(3)
    expect(page.get_by_role("alert")).to_have_count(0)
    assert page.evaluate("window.sameLoad")
    expect(kitchen.ticket("K002").get_by_text("Continues")).to_be_visible()
    more = page.get_by_role("button", name="More tickets")
    expect(more).to_contain_text("+2")
    more.click()
    expect(page.get_by_text("Guest 30")).to_be_in_viewport(ratio=1)
    kitchen.mark_ready("K003")

    board = Board(page).open()
    expect(board.in_preparation).to_have_text(["K001", "K002"])
    expect(board.ready).to_have_text(["K003"])
    axe(page)
