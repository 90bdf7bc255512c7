import pytest

from rbac.actors import SYSTEM, Actor
from rbac.changes import changes_to, record_changes
from rbac.models import Change, ChangeKind, Role, User
from tests.factories import UserFactory

USERS, ROLES = "/admin/rbac/user/", "/admin/rbac/role/"
RUNNER = {
    "label": "Équipier salle",
    "is_active": "on",
    "on_orders": ["order.read", "order.deliver"],
    "sources": ["kiosk"],
    "default_route": "/kitchen/display",
}
pytestmark = pytest.mark.usefixtures("quick_hashing")


def twice(password):
    return {"new_password": password, "again": password}


def details(**changes):
    role = Role.objects.get(code="counter").pk
    return {"first_name": "Till", "last_name": "One", "email": "Till@wakdo.example", "role": role, **changes}


def log_in(client, password):
    return client.post("/login/", {"username": "till@wakdo.example", "password": password}).status_code


def is_logged_in(client):
    return client.get("/password/").status_code == 200


def test_a_member_is_hired_locked_out_given_a_password_deactivated_and_brought_back(office, new_client):
    office.post(f"{USERS}add/", details(**twice("first secret")))
    user, till = User.objects.get(email="till@wakdo.example"), new_client()
    here = f"{USERS}{user.pk}/"
    assert [log_in(till, "guess") for _ in range(5)][-1] == log_in(till, "first secret") == 429
    assert "Locked out" in office.get(USERS).text

    assert "Locked out" not in office.post(f"{here}unlock/", follow=True).text
    assert log_in(till, "first secret") == 302
    office.post(f"{here}password/", twice("second secret"))
    assert not is_logged_in(till)
    assert (log_in(till, "first secret"), log_in(till, "second secret")) == (200, 302)

    office.post(f"{here}deactivate/")
    office.post(f"{here}change/", details(last_name="Two"))
    assert log_in(new_client(), "second secret") == 200
    office.post(f"{here}reactivate/")
    assert not is_logged_in(till)
    assert log_in(till, "second secret") == 302
    assert [change.summary for change in changes_to(user)] == [
        "Account reactivated",
        "Last name: One → Two",
        "Account deactivated",
        "Password reset",
        "Lock-out lifted",
        "",
    ]


def test_a_bad_member_or_password_is_refused_with_its_cause(office):
    demo = UserFactory(email="demo@wakdo.example", is_demo=True)
    me = User.objects.get(role__code="admin")
    for address, fields, cause in [
        ("add/", details(**twice("oven mitt"), email="DEMO@wakdo.example"), "already exists"),
        ("add/", details(**twice("oven mitt"), email="till"), "valid email"),
        ("add/", details(**twice("short")), "too short"),
        ("add/", details(**twice("till@wakdo.example")), "too similar"),
        ("add/", details(new_password="oven mitt", again="oven mit"), "two passwords differ"),
        (f"{me.pk}/change/", details(), "Nobody would be left"),
        (f"{me.pk}/deactivate/", {}, "Nobody would be left"),
        (f"{me.pk}/password/", twice("oven mitt"), "with the current one"),
        (f"{demo.pk}/password/", twice("oven mitt"), "demo login is shared"),
    ]:
        assert cause in office.post(USERS + address, fields, follow=True).text
    assert (User.objects.count(), Change.objects.count()) == (2, 0)


def test_a_new_role_works_at_once_and_its_changes_are_in_words(office, new_client):
    office.post(f"{ROLES}add/", RUNNER)
    role = Role.objects.get(code="equipier-salle")
    user = UserFactory(role=role, email="till@wakdo.example", password="oven mitt")
    runner = Actor.for_user(user)
    assert (runner.permissions, runner.sources) == ({"order.read", "order.deliver"}, {"kiosk"})
    login = new_client().post("/login/", {"username": user.email, "password": "oven mitt"})
    assert login.url == "/kitchen/display"

    office.post(f"{ROLES}{role.pk}/change/", RUNNER | {"on_stock": "stock.read", "sources": "drive"})

    assert (Actor.for_user(user).can("stock.read"), Actor.for_user(user).sources) == (True, {"drive"})
    assert changes_to(role)[0].summary == "Stock: — → See stock\nSees orders from: Kiosk → Drive"


def test_a_bad_role_is_refused_with_its_cause(office):
    for fields, cause in [
        ({"label": "CUISINE"}, "already called"),
        ({"sources": []}, "is required"),
        ({"order_source": "drive"}, "must see the orders"),
        ({"default_route": "https://elsewhere.example/"}, "valid choice"),
        ({"default_route": USERS}, "couldn’t open that home screen"),
        ({"on_team": "everything"}, "valid choice"),
    ]:
        assert cause in office.post(f"{ROLES}add/", RUNNER | fields).text
    assert Role.objects.count() == 5


def test_activity_shows_each_reader_the_changes_to_what_they_may_see(office, new_client):
    record_changes([UserFactory(first_name="<i>Hired")], ChangeKind.CREATED, by=SYSTEM)
    record_changes([Role.objects.get(code="drive")], ChangeKind.CHANGED, by=SYSTEM, summary="Widened")
    manager = new_client(UserFactory(role_code="manager"))

    def shown(client, query=""):
        text = client.get(f"/admin/activity/{query}").text
        return [word for word in ("&lt;i&gt;Hired", "Widened") if word in text]

    assert shown(office) == shown(office, "?page=x&subject=x") == ["&lt;i&gt;Hired", "Widened"]
    assert shown(manager) == shown(manager, "?subject=rbac.role") == ["&lt;i&gt;Hired"]
    assert shown(office, "?q=drive") == shown(office, "?subject=rbac.role") == ["Widened"]
