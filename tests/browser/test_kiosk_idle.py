import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.kiosk import Kiosk


@pytest.fixture
def kiosk(page, restaurant):
    """With a cola in the cart, and a clock that the test moves."""
    page.clock.install()
    kiosk = Kiosk(page).start()
    kiosk.order_product("Cola", category="Drinks")
    return kiosk


def test_an_idle_visit_is_erased_and_back_does_not_restore_it(kiosk, page):
    kiosk.tap("Allergens")
    kiosk.touch("Milk")
    for name in ["Apply my filter", "View my order", "Large text", "Low screen", "Français"]:
        kiosk.tap(name)
    question = page.get_by_role("alertdialog")

    page.clock.fast_forward(50_000)
    expect(question).to_be_hidden()
    page.clock.fast_forward(10_000)
    with page.expect_response("**/heartbeat/"):
        kiosk.touch("Oui, je continue")
    expect(question).to_be_hidden()
    expect(page.locator("#total")).to_have_text("1,90 €")

    page.clock.fast_forward(60_000)
    expect(question).to_be_visible()
    page.clock.fast_forward(30_000)
    expect(page.locator("h1")).to_have_text("Where will you eat today?")
    expect(page.locator(".kiosk--large, .kiosk--low")).to_have_count(0)
    expect(page.get_by_role("button", name="Allergens")).to_have_text("Allergens")
    assert not Session.objects.exists()

    page.go_back()
    expect(page.get_by_role("alert")).to_contain_text("Your visit has ended")
    kiosk.tap("Take away")
    expect(page.locator("#total")).to_have_text("€0.00")


def test_the_number_gives_way_to_welcome_after_fifteen_seconds(kiosk, page):
    kiosk.confirm()
    page.clock.fast_forward(15_000)

    expect(page.locator("h1")).to_have_text("Where will you eat today?")
    assert not Session.objects.exists()


def test_a_visit_that_expires_while_a_line_is_built_says_so(kiosk, page):
    kiosk.choose("Water")
    Session.objects.update(expire_date=timezone.now())
    kiosk.tap("Quantity: one more")

    expect(page.get_by_role("alert")).to_contain_text("Your visit has ended")
    expect(page.locator(".kiosk")).to_have_count(1)
