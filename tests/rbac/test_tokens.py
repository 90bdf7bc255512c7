import re
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from rbac.models import ApiToken, Change, Permission, Role
from tests.factories import browser_of

PAGE = "/admin/settings/tokens/"


def status_with(secret, path="/api/v1/stock"):
    return Client().get(path, headers={"Authorization": f"Bearer {secret}"}).status_code


def test_the_command_prints_a_token_alone_which_follows_its_role(db):
    output = StringIO()
    call_command("create_token", role="kitchen", name="Screen", stdout=output)
    (secret,) = output.getvalue().splitlines()
    kitchen = Role.objects.get(code="kitchen")

    assert (status_with(secret), status_with(secret, "/api/v1/days/2026-12-21")) == (200, 403)
    kitchen.permissions.remove(Permission.objects.get(code="stock.read"))
    assert status_with(secret) == 403
    Role.objects.filter(pk=kitchen.pk).update(is_active=False)
    assert status_with(secret) == 401


def test_the_command_names_what_is_wrong(db):
    Role.objects.filter(code="drive").update(is_active=False)
    for role, name, words in [
        ("chef", "Screen", "The roles are: admin, counter, drive, kitchen, manager"),
        ("drive", "Screen", "is deactivated"),
        *(("admin", name, "1 to 60 characters") for name in (" ", "x" * 61, "\udcff")),
    ]:
        with pytest.raises(CommandError, match=words):
            call_command("create_token", role=role, name=name)
    assert not ApiToken.objects.exists()


def test_a_token_is_shown_once_stored_nowhere_and_stops_when_revoked(db):
    office = browser_of("admin")
    made = office.post(PAGE, {"name": "<b>Partner", "role": Role.objects.get(code="counter").pk})
    (secret,) = re.findall(r"wakdo_[0-9a-f]{48}", made.text)

    assert "no-store" in made["Cache-Control"]
    assert "<b>Partner" not in made.text
    assert status_with(secret) == 200
    stored = [*ApiToken.objects.values(), *Change.objects.values(), dict(office.session)]
    assert secret[6:] not in repr(stored) + office.get(PAGE).text

    office.post(f"{PAGE}{ApiToken.objects.get().pk}/revoke/")
    assert status_with(secret) == 401
    assert Change.objects.filter(subject="rbac.apitoken").count() == 2


def test_nobody_gives_a_token_a_permission_or_a_sight_that_they_lack(db):
    drive = Role.objects.get(code="drive")
    drive.permissions.add(Permission.objects.get(code="role.manage"))
    office = browser_of("drive")

    for code, lacking in [("manager", "See statistics"), ("counter", "See orders from: Kiosk")]:
        assert lacking in office.post(PAGE, {"name": "Mine", "role": Role.objects.get(code=code).pk}).text
    assert not ApiToken.objects.exists()
    office.post(PAGE, {"name": "Mine", "role": drive.pk})
    assert ApiToken.objects.get().role == drive
