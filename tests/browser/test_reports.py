from playwright.sync_api import expect

from tests.factories import PASSWORD, UserFactory
from tests.restaurant import line, pay, place


def test_a_manager_goes_from_the_day_s_figures_to_an_order(new_page, restaurant, axe):
    pay(place(line(restaurant.cola, 3)))
    page = new_page(1280, 800)
    page.goto("/admin/dashboard")
    page.get_by_label("E-mail address").fill(UserFactory(role_code="manager", password=PASSWORD).email)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Log in").click()
    page.get_by_role("link", name="All statistics").click()
    page.wait_for_url("**/admin/stats?*")

    chart = page.get_by_role("img", name="Sales by hour")
    assert chart.evaluate("canvas => Chart.getChart(canvas).data.datasets[0].data") == [570]
    page.get_by_text("Show the figures").first.click()
    expect(page.get_by_role("group", name="Sales by hour")).to_contain_text("€5.70")
    axe(page)

    page.get_by_role("link", name="See the orders").click()
    page.get_by_role("link", name="K001").click()
    expect(page.get_by_text("€5.70 taken · Cash")).to_be_visible()
    axe(page)
