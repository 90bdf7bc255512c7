from rbac.changes import changes_to
from rbac.models import Device, DeviceKind, Role
from tests.factories import UserFactory, pair, role_with

DEVICES = "/admin/rbac/device/"


def role_id(code):
    return Role.objects.get(code=code).pk


def test_a_device_is_added_paired_renamed_revoked_and_deleted(office, new_client):
    page = office.post(f"{DEVICES}add/", {"name": "<b>Borne</b>", "kind": "kiosk"}, follow=True)
    device, screen = Device.objects.get(), new_client()
    here = f"{DEVICES}{device.pk}/"
    assert f"{device.code[:4]} {device.code[4:]}" in page.text
    assert "<b>Borne" not in page.text
    assert "/admin/apps/" not in page.text
    assert "Waiting for its code" in office.get(DEVICES).text

    screen.post("/pair/", {"code": device.code})
    assert "In the last few minutes" in office.get(DEVICES).text
    office.post(f"{here}change/", {"name": "Borne 2", "kind": "board"})
    assert screen.get("/kiosk/").status_code == 200
    assert "“Borne 2” is revoked" in office.post(f"{here}revoke/", follow=True).text
    assert screen.get("/kiosk/").status_code == 302
    assert [change.summary for change in changes_to(device)] == [
        "Revoked",
        "Name: <b>Borne</b> → Borne 2",
        "Paired from 127.0.0.1",
        "Pairing code made",
        "",
    ]
    assert "Paired from 127.0.0.1" in office.get(f"{here}history/").text

    assert office.get(f"{here}delete/").status_code == 200
    office.post(f"{here}delete/", {"post": "yes"})
    assert office.post(f"{here}code/").status_code == 404


def test_a_bad_device_is_refused_on_its_form(office):
    Device.objects.create(name="Écran", kind=DeviceKind.BOARD)
    for fields, cause in [
        ({"name": "écran", "kind": "kiosk"}, "already exists"),
        ({"name": "x" * 41, "kind": "kiosk"}, "at most 40"),
        ({"name": "Grill", "kind": "toaster"}, "valid choice"),
        ({"name": "Grill", "kind": "kitchen"}, "needs an active role"),
        ({"name": "Grill", "kind": "kitchen", "role": role_with("stock.read").pk}, "may see orders"),
    ]:
        assert cause in office.post(f"{DEVICES}add/", fields).text, cause
    assert Device.objects.count() == 1


def test_nobody_gives_a_display_permissions_that_they_lack(new_client, office):
    office.post(f"{DEVICES}add/", {"name": "Grill", "kind": "kitchen", "role": role_id("counter")})
    grill, modest = Device.objects.get(), role_with("order.read")
    fitter = new_client(UserFactory(role=role_with("role.manage", "order.read")))
    stronger = {"name": "Fryer", "kind": "kitchen", "role": role_id("kitchen")}
    for answer in (
        fitter.post(f"{DEVICES}add/", stronger),
        fitter.post(f"{DEVICES}{grill.pk}/change/", stronger),
        fitter.post(f"{DEVICES}{grill.pk}/code/"),
        fitter.get(f"{DEVICES}{grill.pk}/pairing/"),
    ):
        assert "permissions that yours lacks: menu.read, " in answer.text
    assert list(Device.objects.values_list("name", "code")) == [("Grill", grill.code)]
    assert fitter.post(f"{DEVICES}add/", {**stronger, "role": modest.pk}).status_code == 302


def test_devices_need_the_permission_and_say_so(new_client):
    device, manager = pair(new_client(), DeviceKind.KIOSK), new_client(UserFactory(role_code="manager"))
    pages = ["", "add/", *(f"{device.pk}/{page}/" for page in ("change", "delete", "code", "revoke"))]
    for page in pages:
        answer = manager.post(DEVICES + page)
        assert (answer.status_code, "(role.manage)" in answer.text) == (403, True), page


def test_an_edit_over_a_colleagues_is_held_back_once(office, new_client):
    device = pair(new_client(), DeviceKind.KIOSK)
    form = f"{DEVICES}{device.pk}/change/"
    assert 'name="_seen" value="0"' in office.get(form).text
    office.post(form, {"name": "Theirs", "_seen": 0})
    held = office.post(form, {"name": "Mine", "_seen": 0})
    assert "while you were editing" in held.text
    assert Device.objects.get().name == "Theirs"
    office.post(form, {"name": "Mine", "_seen": held.context["seen_change"]})
    assert Device.objects.get().name == "Mine"


def test_the_back_office_shares_the_sites_login_and_password_pages(office):
    assert office.get("/admin/password_change/")["Location"] == "/password/"
    assert office.post("/admin/logout/")["Location"] == "/login/"
    assert office.get(DEVICES)["Location"] == f"/login/?next={DEVICES}"
