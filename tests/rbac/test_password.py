from rbac.models import User
from tests.factories import PASSWORD, UserFactory

NEW = "frites et compagnie"


def change(client, old=PASSWORD, new=NEW, again=None):
    fields = {"old_password": old, "new_password1": new, "new_password2": again or new}
    return client.post("/password/", fields, follow=True)


def test_a_new_password_keeps_this_login_and_ends_the_others(quick_hashing, new_client):
    user = UserFactory(password=PASSWORD)
    here, elsewhere = new_client(user), new_client(user)
    assert "Your password is changed" in change(here).text
    assert User.objects.get().check_password(NEW)
    assert [client.get("/password/").status_code for client in (here, elsewhere)] == [200, 302]


def test_a_refused_password_says_why_and_changes_nothing(quick_hashing, new_client, settings):
    client = new_client(UserFactory(password=PASSWORD))
    for mistake, cause in [
        ({"old": "not it"}, "entered incorrectly"),
        ({"again": "something else"}, "didn’t match"),
        ({"new": "k7#q"}, "at least 8 characters"),
        ({"new": "password"}, "too common"),
        ({"new": ""}, "required"),
    ]:
        answer = change(client, **mistake)
        assert (answer.status_code, cause in answer.text) == (422, True), cause
    settings.WAKDO_DEMO = True
    User.objects.update(is_demo=True)
    assert "A demo login is shared" in change(client).text
    assert User.objects.get().check_password(PASSWORD)
