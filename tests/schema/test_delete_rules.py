import pytest
from django.apps import apps
from django.db import IntegrityError, connection, transaction

from tests.schema.specification import LINKS, TABLES
from tests.schema.sql import ON_MARIADB, find, insert, model_of, run, update

pytestmark = pytest.mark.django_db


def delete_with_orm(table, row):
    with transaction.atomic():
        model_of(table).objects.get(pk=row["id"]).delete()


def delete_with_sql(table, row):
    run(f"DELETE FROM `{table}` WHERE id = %s", [row["id"]])


@pytest.mark.parametrize(("table", "name"), LINKS)
def test_deleting_a_parent_follows_the_rule(table, name):
    """On SQLite the ORM applies the rules. On MariaDB the database does too."""
    link = TABLES[table][name]
    for delete in [delete_with_orm, delete_with_sql] if ON_MARIADB else [delete_with_orm]:
        parent = insert(link.parent)
        child = insert(table, **{name: parent["id"]})
        bystander = insert(table)
        if link.on_delete == "RESTRICT":
            with pytest.raises(IntegrityError):
                delete(link.parent, parent)
        else:
            delete(link.parent, parent)

        after = {"RESTRICT": child, "CASCADE": None, "SET NULL": child | {name: None}}
        assert find(table, child) == after[link.on_delete]
        assert find(link.parent, parent) == (parent if link.on_delete == "RESTRICT" else None)
        assert find(table, bystander) == bystander


@pytest.mark.parametrize(("table", "name"), LINKS)
def test_a_link_to_nothing_is_refused(table, name):
    row = insert(table, **{name: insert(TABLES[table][name].parent)["id"]})

    @transaction.atomic
    def point_at_nothing():
        update(table, row, **{name: 999_999_999})
        if not ON_MARIADB:  # SQLite looks when the transaction ends
            connection.check_constraints([table])

    with pytest.raises(IntegrityError, match=name):
        point_at_nothing()


# Checking either would take a lock that a sale must not wait for.
UNCONSTRAINED = {("journal_entry", "order"), ("webhook_delivery", "webhook")}


def test_every_link_of_every_model_stands_in_the_database():
    """Django alters nothing when only `on_delete` changes, so such a change needs a migration of its own."""
    for app in ("rbac", "catalogue", "stock", "ordering"):
        for model in apps.get_app_config(app).get_models():
            table = model._meta.db_table
            links = [field for field in model._meta.local_concrete_fields if field.remote_field]
            links = [field for field in links if (table, field.name) not in UNCONSTRAINED]
            if ON_MARIADB:
                rows = run(
                    "SELECT column_name AS name, delete_rule AS rule "
                    "FROM information_schema.key_column_usage k "
                    "JOIN information_schema.referential_constraints r USING (constraint_name) "
                    "WHERE k.table_schema = DATABASE() AND r.constraint_schema = DATABASE() "
                    "AND k.table_name = %s AND r.table_name = %s",
                    [table, table],
                )
                rules = {field.column: field.remote_field.on_delete.__name__ for field in links}
                assert {row["name"]: row["rule"].replace(" ", "_") for row in rows} == {
                    name: rule.replace("PROTECT", "RESTRICT") for name, rule in rules.items()
                }, table
            else:
                rows = run(f"PRAGMA foreign_key_list(`{table}`)")
                assert {row["from"] for row in rows} == {field.column for field in links}, table
