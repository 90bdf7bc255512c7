import pytest

from rbac.models import Role
from tests.factories import UserFactory

PASSWORD = "a long password"
ELSEWHERE = [
    "https://other.example/login/",
    "//other.example/login/",
    "/\\other.example",
    "javascript:1",
    "//[",
]


@pytest.fixture(autouse=True)
def _quick_hashing(db, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def user():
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


@pytest.mark.parametrize("address", [*ELSEWHERE, None, "/nowhere"])
def test_a_default_route_that_is_no_page_here_gives_way_to_the_orders(client, user, address):
    Role.objects.filter(code="drive").update(default_route=address)
    assert log_in(client)["Location"] == "/counter/orders"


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
