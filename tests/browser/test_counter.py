import pytest
from playwright.sync_api import expect

from ordering.models import Payment
from ordering.services import mark_ready
from rbac.actors import SYSTEM
from tests.browser.till import SIZE, Till
from tests.factories import UserFactory
from tests.restaurant import line, pay, place, stock_of


@pytest.fixture
def till(new_page, restaurant):
    return Till(new_page(*SIZE, has_touch=True))


def test_an_order_is_found_paid_in_two_parts_and_handed_over(till, restaurant, axe):
    extras = map(line, (restaurant.fries, restaurant.water, restaurant.mayonnaise))
    order = place(line(restaurant.burger, 2, note="<b>no salt</b> =1+1"), *extras)  # 17.40
    till.open_as(UserFactory())
    axe(till.page)

    till.find("K1")
    expect(till.panel).to_contain_text("<b>no salt</b> =1+1")
    till.pay("Card", keys="18.5")
    expect(till.panel.get_by_role("alert")).to_contain_text("can't pay more than the €17.40 due")
    axe(till.page)
    till.pay("Card", keys="10")
    expect(till.panel.locator("#due")).to_have_text("€7.40")
    till.touch("€50", "Exact amount")
    expect(till.panel.get_by_label("Amount received")).to_have_value("€7.40")
    till.pay("Cash", banknotes=[10, 10])
    expect(till.panel.locator("#change")).to_have_text("€12.60")

    mark_ready(number=order.number, by=SYSTEM)
    expect(till.card("K001", "Ready")).to_be_visible()
    axe(till.page)
    till.page.get_by_role("button", name="Hand over K001").tap()
    expect(till.panel).to_contain_text("Order K001 handed over.")
    expect(till.card("K001")).to_have_count(0)
    assert [(p.method, p.net_cents) for p in Payment.objects.all()] == [("card", 1000), ("cash", 740)]


def test_cancelling_shows_the_money_to_give_back(till, restaurant, axe):
    pay(place(line(restaurant.burger)), 1000)
    till.open_as(UserFactory()).open("K001")
    till.tap("Cancel order")
    axe(till.page)
    till.touch("Customer left")
    till.panel.get_by_label("Not made").check()
    till.tap("Confirm cancellation")
    expect(till.panel.get_by_role("status").first).to_have_text("To give back: Cash €6.00")
    expect(till.panel).to_contain_text("Customer left")
    assert stock_of(restaurant.patty) == 100


def test_an_update_swallows_neither_a_tap_nor_typing_and_a_colleagues_payment_is_told(till, restaurant):
    first = place(line(restaurant.burger))
    page = till.open_as(UserFactory()).page

    till.card("K001").hover()
    page.mouse.down()
    with page.expect_response(
        lambda response: "queues" in response.url and response.status == 200
    ) as changed:
        place(line(restaurant.cola))
    changed.value.finished()
    page.mouse.up()
    expect(till.panel.get_by_role("heading", name="K001")).to_be_visible()

    till.touch("2", "0")
    pay(first)
    expect(till.card("K001", "In preparation")).to_be_visible()
    expect(till.panel.get_by_role("alert")).to_contain_text("Someone has just changed this order.")
    expect(till.panel.get_by_label("Amount received")).to_have_value("20")
    till.tap("Cash")
    expect(till.panel.get_by_role("alert")).to_contain_text("Order K001 is already paid.")
    assert Payment.objects.count() == 1


def test_a_lost_answer_and_a_lost_connection_lose_nothing(till, restaurant):
    place(line(restaurant.burger))
    page, user = till.page, UserFactory()
    page.clock.install()
    till.open_as(user).open("K001")

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/pay", lose_the_answer, times=1)
    till.touch("€10", "Cash")
    expect(page.locator("#unanswered")).to_be_visible()
    till.tap("Cash")
    expect(till.panel.locator("#change")).to_have_text("€4.00")
    expect(page.locator("#unanswered")).to_be_hidden()
    assert Payment.objects.count() == 1

    page.context.set_offline(True)
    pay(place(line(restaurant.cola)))
    page.clock.run_for(6000)
    expect(page.locator("#offline")).to_be_visible()
    page.context.set_offline(False)
    expect(till.card("K002", "In preparation")).to_be_visible()
    expect(page.locator("#offline")).to_be_hidden()

    user.is_active = False
    user.save()
    expect(page).to_have_url("/login/?next=/counter/orders")


def test_the_ways_in_are_accessible(new_page, settings, axe):
    settings.WAKDO_DEMO = True
    UserFactory(is_demo=True)
    page = new_page(*SIZE)
    for address in ("/", "/login/", "/nowhere"):
        page.goto(address)
        expect(page.locator("h1")).to_be_visible()
        axe(page)
