import pytest

from tests.catalogue.office import Office


@pytest.fixture
def manager(db):
    return Office()
