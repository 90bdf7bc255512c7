import pytest
from django.test import Client

from tests.factories import UserFactory


@pytest.fixture
def logged_in(db):
    """`logged_in("drive")` is a client that speaks English and asks as the screen's scripts do."""

    def log_in(role_code):
        client = Client(headers={"Accept-Language": "en", "HX-Request": "true"})
        client.force_login(UserFactory(role_code=role_code))
        return client

    return log_in


@pytest.fixture
def counter(logged_in):
    return logged_in("counter")
