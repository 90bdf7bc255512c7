import pytest
from django.test import Client

from tests.factories import UserFactory


@pytest.fixture
def quick_hashing(db, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def new_client(db):
    """Another browser, in English, logged in if given a user."""

    def open_browser(user=None, **options):
        client = Client(headers={"Accept-Language": "en"}, **options)
        if user:
            client.force_login(user)
        return client

    return open_browser


@pytest.fixture
def office(new_client):
    return new_client(UserFactory(role_code="admin"))
