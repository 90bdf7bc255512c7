import pytest
from django.db import IntegrityError, connection, transaction

from wakdo.db.statements import send


@pytest.mark.django_db(transaction=True)
def test_statements_follow_a_connection_that_is_replaced():
    assert send("SELECT %s", [1]) == [(1,)]
    connection.close()
    assert send("SELECT %s", [2]) == [(2,)]
    connection.close()
    connection.ensure_connection()
    assert send("SELECT %s", [3]) == [(3,)]


@pytest.mark.django_db
def test_a_statement_leaves_neither_its_rows_nor_its_failure_to_the_next():
    assert send("SELECT %s", [1]) == [(1,)]
    assert send("DELETE FROM role WHERE code = %s", ["nobody"]) == []
    with pytest.raises(IntegrityError), transaction.atomic():
        send("UPDATE role SET code = %s", ["everybody"])
    assert send("SELECT COUNT(DISTINCT code) FROM role", []) == [(5,)]
