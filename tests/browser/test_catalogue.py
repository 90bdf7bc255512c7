from playwright.sync_api import expect

from catalogue.models import Menu
from stock.offer import load_offer
from tests.factories import UserFactory


def test_a_manager_writes_a_recipe_builds_a_menu_and_arranges_it(
    new_page, restaurant, client, live_server, axe
):
    client.force_login(UserFactory(role_code="manager"))
    page = new_page(1280, 800)
    cookies = client.cookies.items()
    page.context.add_cookies(
        [{"name": name, "value": c.value, "url": live_server.url} for name, c in cookies]
    )

    page.goto("/admin/catalogue/product/add/")
    page.locator("#id_name").fill("Le Fondant")
    page.locator("#id_category").select_option(label="Burgers")
    page.locator("#id_price_cents").fill("7,50")
    allergens = page.locator("[data-allergens] span")
    expect(allergens).to_have_text(["Not declared"])
    for name in ("Pain", "Œuf", "Cheddar"):
        page.get_by_role("button", name="Add an ingredient").click()
        page.get_by_label("Ingredient", exact=True).last.select_option(label=f"{name} (pièce)")
    page.get_by_label("Price of the extra").last.fill("0,60")
    page.get_by_role("button", name="Remove from the recipe").nth(1).click()
    expect(allergens).to_have_text(["Gluten", "Milk", "Sesame"])
    page.locator("[name=_save]").click()
    expect(page.get_by_role("row", name="Le Fondant")).to_contain_text("Gluten, Milk, Sesame")

    page.goto("/admin/catalogue/menu/add/")
    page.locator("#id_name").fill("Menu Fondant")
    page.locator("#id_category").select_option(label="Menus")
    page.locator("#id_burger_product").select_option(label="Le Fondant")
    page.locator("#id_price_normal_cents").fill("10")
    page.locator("#id_price_maxi_cents").fill("11.5")
    for name, kind, products in (
        ("Boisson", "Drink", "Everything in “Boissons”"),
        ("Frites", "Side", "Frites"),
    ):
        page.get_by_role("button", name="Add a slot").click()
        page.get_by_label("Slot name").last.fill(name)
        page.get_by_label("Kind").last.select_option(label=kind)
        page.get_by_label("Add a product to this slot").last.select_option(label=products)
    page.get_by_role("button", name="Move up").last.click()
    page.get_by_role("textbox", name="Eau").fill("free")
    page.locator("[name=_save]").click()
    expect(page.get_by_text("Eau: “free” is not an amount")).to_be_visible()
    page.get_by_role("textbox", name="Eau").fill("0,20")
    axe(page)
    page.locator("[name=_save]").click()

    page.get_by_role("link", name="Display order").click()
    page.locator(".arrange li").last.drag_to(page.locator(".arrange li").first)
    page.get_by_role("button", name="Save this order").click()
    expect(page.get_by_text("The new order is saved.")).to_be_visible()

    offer = load_offer()
    menu = next(iter(offer.menus.values()))
    assert menu.id == Menu.objects.get(name="Menu Fondant").pk
    assert [slot.options for slot in menu.slots.values()] == [
        {restaurant.fries.pk: 0},
        {restaurant.cola.pk: 0, restaurant.water.pk: 20},
    ]
    cheese = offer.products[menu.burger_id].recipe[restaurant.cheese.pk]
    assert (cheese.is_addable, cheese.extra_price_cents) == (True, 60)
