from playwright.sync_api import expect

from tests.factories import PASSWORD, UserFactory


def test_a_kiosk_is_paired_survives_a_restart_and_is_revoked(new_page, restaurant, settings, axe):
    settings.WAKDO_DEMO = False
    owner = UserFactory(role_code="admin", password=PASSWORD)
    kiosk, office = new_page(), new_page(1280, 800)
    kiosk.goto("/")
    expect(kiosk.get_by_role("heading")).to_have_text("This kiosk isn’t paired")
    axe(kiosk)

    office.goto("/password/")
    office.get_by_label("E-mail address").fill(owner.email)
    office.get_by_label("Password").fill(PASSWORD)
    office.get_by_role("button", name="Log in").click()
    expect(office.get_by_role("heading")).to_have_text("Change your password")
    axe(office)
    office.goto("/admin/rbac/device/add/")
    office.locator("#id_name").fill("Kiosk by the door")
    office.locator("#id_kind").select_option("kiosk")
    expect(office.locator("#id_role")).to_be_hidden()
    office.locator("[name=_save]").click()

    kiosk.get_by_label("Pairing code").fill(office.locator(".pairing-code").inner_text())
    kiosk.get_by_role("button", name="Pair this screen").click()
    kiosk.wait_for_url("**/kiosk/")
    expect(office.get_by_role("heading", name="“Kiosk by the door” is paired")).to_be_visible()

    lasting = [cookie for cookie in kiosk.context.cookies() if cookie["expires"] > 0]
    restarted = new_page(storage_state={"cookies": lasting})
    restarted.goto("/")
    restarted.wait_for_url("**/kiosk/")
    office.get_by_role("button", name="Revoke").click()
    expect(office.get_by_role("heading", name="“Kiosk by the door” isn’t paired")).to_be_visible()
    restarted.locator("[name=service_mode][value=takeaway]").click()
    expect(restarted.get_by_role("heading")).to_have_text("This kiosk isn’t paired")
