"""What every model's pages get from `BackOfficeAdmin`, tried on the devices' pages."""

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from rbac.admin.devices import DeviceAdmin
from rbac.backoffice.fields import EurosField, LinesField
from rbac.changes import changes_to
from rbac.models import Device
from tests.factories import UserFactory
from wakdo.errors import Invalid


@pytest.fixture
def device(db):
    return Device.objects.create(name="Board", kind="board")


@pytest.fixture
def address(device):
    return f"/admin/rbac/device/{device.pk}/change/"


def save(client, page, **fields):
    return client.post(page.request["PATH_INFO"], {"_seen": page.context["seen_change"], **fields})


def test_a_stale_edit_is_refused_once_and_says_what_changed(office, new_client, device, address):
    colleague = new_client(UserFactory(role_code="admin", first_name="Other", last_name="Admin"))
    mine = office.get(address)
    save(colleague, colleague.get(address), name="Theirs")

    mistyped = save(office, mine, name="")
    warned = save(office, mistyped, name="Mine")
    assert "Other Admin changed this" in warned.text
    assert "Name: Board → Theirs" in warned.text
    assert 'value="Mine"' in warned.text
    assert Device.objects.get().name == "Theirs"

    save(office, warned, name="Mine")
    save(office, office.get(address), name="Mine")
    assert [change.summary for change in changes_to(device)] == [
        "Name: Theirs → Mine",
        "Name: Board → Theirs",
    ]
    assert "Other Admin" in office.get(address.replace("change", "history")).text


def refuse():
    raise Invalid("Not today.")


def clash():
    Device.objects.create(name="Typed", kind="kiosk")


@pytest.mark.parametrize(("mishap", "words"), [(refuse, "Not today."), (clash, "This clashes with")])
def test_a_late_refusal_or_clash_undoes_the_save_and_shows_on_the_form(
    office, device, address, monkeypatch, mishap, words
):
    monkeypatch.setattr(DeviceAdmin, "save_related", lambda *args: mishap())

    page = save(office, office.get(address), name="Typed")

    assert words in page.text
    assert 'value="Typed"' in page.text
    assert ([device.name for device in Device.objects.all()], changes_to(device).count()) == (["Board"], 0)


def test_euros_take_a_comma_or_a_point_and_show_as_the_language_writes_them():
    field = EurosField(at_least=1, at_most=100_000)

    typed = {"3,50": 350, "3.5": 350, " 0,07 € ": 7, "19.99": 1999, "1000": 100_000}
    assert {text: field.clean(text) for text in typed} == typed
    for text in ("", "0", "1000,01", "-1", "3,505", "three", "NaN"):
        with pytest.raises(ValidationError):
            field.clean(text)
    assert field.prepare_value(305) == "3.05"
    with translation.override("fr"):
        assert field.prepare_value(305) == "3,05"


def test_a_browsers_line_breaks_are_no_change():
    assert not LinesField().has_changed("Two\nlines", "Two\r\nlines")


def test_the_account_menu_leads_to_the_screens_of_the_role_and_to_the_other_language(office):
    page = office.get("/admin/activity/")
    assert list(page.context["staff_screens"]) == ["/counter/orders", "/drive/orders", "/kitchen/display"]

    page = office.post("/language/", {"language": "fr", "next": "/admin/rbac/user/?q=zzz"}, follow=True)
    assert "Retirer les filtres" in page.text
