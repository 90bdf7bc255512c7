from playwright.sync_api import expect

from tests.browser.office import SIZE, Office
from tests.factories import PASSWORD, UserFactory


def test_a_token_is_made_used_and_revoked_and_the_reference_can_be_read(new_page, db, axe):
    page = new_page(*SIZE)
    owner = UserFactory(role_code="admin", password=PASSWORD)
    Office(page).log_in(owner.email, PASSWORD).go("settings/tokens/")
    page.get_by_label("Program’s name").fill("Delivery partner")
    page.locator("#id_role").select_option(str(owner.role_id))
    page.get_by_role("button", name="Make a token").click()
    bearer = {"Authorization": f"Bearer {page.locator('.token-secret').inner_text()}"}
    assert page.request.get("/api/v1/stock", headers=bearer).status == 200

    page.get_by_role("link", name="I have copied it").click()
    page.get_by_text("Revoke", exact=True).click()
    axe(page)
    page.get_by_role("button", name="Revoke for good").click()
    expect(page.get_by_role("cell", name="Revoked")).to_be_visible()
    assert page.request.get("/api/v1/stock", headers=bearer).status == 401

    page.get_by_role("link", name="API reference").click()
    page.get_by_role("link", name="POST /quotes").click()
    expect(page.get_by_role("heading", name="POST /quotes")).to_be_in_viewport()
    axe(page)
