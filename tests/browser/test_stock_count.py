from playwright.sync_api import expect

from tests.factories import PASSWORD, UserFactory
from tests.restaurant import line, pay, place, set_stock, stock_of


def test_a_cook_counts_during_service_and_loses_nothing_to_a_reload(new_page, restaurant, axe):
    set_stock(restaurant.patty, 40)
    cook = UserFactory(role_code="kitchen", password=PASSWORD)
    tablet = new_page(820, 1180, has_touch=True)
    tablet.goto("/login/")
    tablet.get_by_label("E-mail address").fill(cook.email)
    tablet.get_by_label("Password").fill(PASSWORD)
    tablet.get_by_role("button", name="Log in").click()
    tablet.get_by_role("link", name="Stock").click()

    patties, eggs = tablet.get_by_label("Steak"), tablet.get_by_label("Œuf")
    patties.fill("38")
    tablet.get_by_label("Find an ingredient").fill("oeu")
    expect(patties).to_be_hidden()
    tablet.keyboard.press("Enter")
    tablet.keyboard.type("9x")
    pay(place(line(restaurant.burger, quantity=3)))
    tablet.reload()
    expect(patties).to_have_value("38")

    tablet.get_by_role("button", name="Save the count").click()
    expect(eggs).to_be_focused()
    axe(tablet)
    eggs.fill("0")
    tablet.get_by_role("button", name="Save the count").click()
    expect(tablet.get_by_text("Steak: −2, now 35.")).to_be_visible()
    expect(patties).to_have_value("")
    assert [stock_of(one) for one in (restaurant.patty, restaurant.egg, restaurant.bun)] == [35, 0, 97]

    tablet.get_by_role("link", name="Back to my screen").click()
    tablet.wait_for_url("**/kitchen/display")
