import pytest

from tests.ordering.api.integrator import Integrator


@pytest.fixture
def till(restaurant):
    return Integrator("counter")


@pytest.fixture
def owner(restaurant):
    return Integrator("admin")
