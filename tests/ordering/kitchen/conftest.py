import pytest
from django.test import Client

from tests.factories import UserFactory


@pytest.fixture
def cook(db):
    client = Client(headers={"Accept-Language": "en"})
    client.force_login(UserFactory(role_code="kitchen"))
    return client
