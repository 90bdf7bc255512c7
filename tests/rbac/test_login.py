from datetime import timedelta

import pytest
import time_machine
from axes.models import AccessAttempt
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone, translation

from rbac.lockout import forget_old_failures
from rbac.models import Role, User
from tests.factories import UserFactory, role_with

PASSWORD = "a long password"
ELSEWHERE = [
    "https://other.example/login/",
    "//other.example/login/",
    "/\\other.example",
    "javascript:1",
    "//[",
]


@pytest.fixture
def user(quick_hashing):
    return UserFactory(email="drive@wakdo.example", password=PASSWORD, role_code="drive")


def log_in(client, **changes):
    sent = {"username": "drive@wakdo.example", "password": PASSWORD, **changes}
    return client.post("/login/", sent, headers={"Accept-Language": "en"})


def test_a_login_lands_on_the_roles_screen_whatever_the_letter_case(client, user):
    assert log_in(client, username=" Drive@Wakdo.example ")["Location"] == "/drive/orders"
    user.refresh_from_db()
    assert user.last_login is not None


def test_a_login_returns_to_the_page_that_asked_for_it(client, user):
    assert client.get("/till/find?number=7")["Location"] == "/login/?next=/till/find%3Fnumber%3D7"
    assert log_in(client, next="/till/find?number=7")["Location"] == "/till/find?number=7"


@pytest.mark.parametrize("address", ELSEWHERE)
def test_next_never_leads_off_the_site(client, user, address):
    assert log_in(client, next=address)["Location"] == "/drive/orders"


@pytest.mark.parametrize("address", [*ELSEWHERE, None, "/nowhere", "/logout/", "/admin/rbac/device/"])
def test_a_default_route_that_is_of_no_use_gives_way_to_the_roles_till(client, user, address):
    Role.objects.filter(code="drive").update(default_route=address)
    assert log_in(client)["Location"] == "/drive/orders"


@pytest.mark.parametrize(
    "changes",
    [{"password": "wrong"}, {"username": "nobody@wakdo.example"}, {"username": "a\x00"}, {"password": ""}],
)
def test_every_failure_gets_the_same_answer(client, user, changes):
    assert "don’t match an active account" in log_in(client, **changes).text
    assert client.get("/drive/orders").status_code == 302


def test_logging_out_takes_a_post(client, user):
    log_in(client)
    assert client.get("/logout/").status_code == 405
    assert client.post("/logout/")["Location"] == "/login/"
    assert client.get("/drive/orders").status_code == 302


@pytest.mark.parametrize(
    ("permissions", "screen"),
    [
        (["order.read"], "/kitchen/display"),
        (["order.read", "role.manage"], "/admin/"),
        ([], "/password/"),
    ],
)
def test_an_invented_role_lands_on_the_first_screen_that_it_may_open(client, user, permissions, screen):
    User.objects.update(role=role_with(*permissions))
    assert log_in(client)["Location"] == screen
    assert client.get(screen, follow=True).status_code == 200


def test_five_failures_lock_that_account_from_that_address_for_fifteen_minutes(client, user):
    UserFactory(email="counter@wakdo.example", password=PASSWORD)
    spellings = ["drive@wakdo.example", "DRIVE@wakdo.example", " Drive@Wakdo.example"] * 2
    with time_machine.travel(timezone.now(), tick=False) as clock:
        tries = [log_in(client, username=name, password="guess-me") for name in spellings[:5]]
        assert [answer.status_code for answer in tries] == [200, 200, 200, 200, 429]
        assert "guess-me" not in str(list(AccessAttempt.objects.values()))
        assert log_in(Client(), username="counter@wakdo.example").status_code == 302
        assert log_in(Client(REMOTE_ADDR="192.0.2.7")).status_code == 302

        clock.shift(timedelta(minutes=14, seconds=59))
        forget_old_failures()
        assert "locked on this computer for 15 minutes" in log_in(client).text
        assert client.get("/drive/orders").status_code == 302
        clock.shift(timedelta(seconds=2))
        assert log_in(client)["Location"] == "/drive/orders"

        log_in(Client(), password="guess-me")
        clock.shift(timedelta(minutes=16))
        forget_old_failures()
        assert not AccessAttempt.objects.exists()


def test_a_login_wipes_earlier_failures(client, user):
    for _ in range(2):
        assert [log_in(client, password="wrong").status_code for _ in range(4)] == [200] * 4
        assert log_in(client).status_code == 302


def test_createsuperuser_speaks_english_like_every_command(db):
    with translation.override("fr"), pytest.raises(CommandError, match="valid email"):
        call_command("createsuperuser", email="owner", interactive=False)


def test_createsuperuser_makes_an_administrator_with_an_argon2id_password(db, client, monkeypatch):
    monkeypatch.setenv("DJANGO_SUPERUSER_PASSWORD", PASSWORD)
    Role.objects.filter(code="admin").update(code="boss")
    call_command("createsuperuser", email="Owner@wakdo.example", interactive=False, verbosity=0)
    owner = User.objects.get()
    assert (owner.role.code, owner.password[:16]) == ("boss", "argon2$argon2id$")
    assert log_in(client, username="owner@wakdo.example")["Location"].startswith("/admin/")

    for email, cause in [("OWNER@wakdo.example", "already taken"), ("owner", "valid email")]:
        with pytest.raises(CommandError, match=cause):
            call_command("createsuperuser", email=email, interactive=False)
    Role.objects.update(is_active=False)
    with pytest.raises(CommandError, match="No active role"):
        call_command("createsuperuser", email="other@wakdo.example", interactive=False)
