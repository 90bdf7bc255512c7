from tests.factories import UserFactory


def make(restaurant):
    user = UserFactory(role_code="counter")
    return {"user": user.pk, "role": user.role_id}
