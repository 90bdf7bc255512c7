import re
from datetime import UTC, datetime, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import IntegrityError
from django.utils import timezone

from tests.schema.specification import (
    COLUMNS,
    COMPOSITE_KEYS,
    INDEXES,
    LINKS,
    NOW,
    TABLES,
    UNIQUE_KEYS,
)
from tests.schema.sql import ON_MARIADB, constraints, find, insert, model_of, run, update

pytestmark = pytest.mark.django_db

STAMPED = [table for table in TABLES if "updated_at" in TABLES[table]]
LONG_AGO = datetime(2020, 1, 1, tzinfo=UTC)
# SQLite has one kind of integer, so there only the family of a type is compared.
SQLITE_FAMILIES = {"int": "integer", "smallint": "integer", "tinyint": "bool"}


def described(table):
    """Each column's type, and whether it takes NULL."""
    if ON_MARIADB:
        rows = run(f"SHOW COLUMNS FROM `{table}`")
        return {row["Field"]: (plain(row["Type"]), row["Null"] == "YES") for row in rows}
    rows = run(f"PRAGMA table_info(`{table}`)")
    return {row["name"]: (plain(row["type"].lower()), not row["notnull"]) for row in rows}


def plain(sql_type):
    sql_type = re.sub(r"(int|datetime)\(\d+\)", r"\1", sql_type).replace("longtext", "text")
    family = sql_type.removesuffix(" unsigned")
    return sql_type if ON_MARIADB else SQLITE_FAMILIES.get(family, family)


def primary_key(table):
    if ON_MARIADB:
        return constraints(table)["PRIMARY"]["columns"]
    return [row["name"] for row in run(f"SELECT name FROM pragma_table_info('{table}') WHERE pk ORDER BY pk")]


def is_now(value):
    moment = datetime.fromisoformat(str(value)).replace(tzinfo=UTC)
    return abs(timezone.now() - moment) < timedelta(minutes=10)


def test_the_specification_is_whole():
    assert (len(TABLES), len(COMPOSITE_KEYS), len(LINKS)) == (19, 5, 25)


def test_the_migrations_say_what_the_models_say():
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)


@pytest.mark.parametrize("table", TABLES)
def test_columns_have_their_names_types_lengths_and_nullability(table):
    actual = described(table)
    for name, column in TABLES[table].items():
        sql_type, takes_null = actual[name]
        assert takes_null == column.null, name
        if isinstance(column.type, tuple):
            assert int(re.fullmatch(r"varchar\((\d+)\)", sql_type)[1]) >= max(map(len, column.type)), name
        else:
            assert sql_type == plain(column.type), name


@pytest.mark.parametrize("table", TABLES)
def test_an_insert_of_the_required_columns_takes_the_defaults(table):
    row = insert(table)
    for name, column in TABLES[table].items():
        if column.default is NOW:
            assert is_now(row[name]), name
        elif column.default is not None or (column.null and (table, name) != ("order_item", "product_id")):
            assert row[name] == column.default, name


@pytest.mark.parametrize("table", TABLES)
def test_keys_and_indexes(table):
    found = constraints(table).values()
    assert primary_key(table) == COMPOSITE_KEYS.get(table, ["id"])
    # An index on an expression lists no column.
    unique = [c["columns"] for c in found if c["unique"] and not c["primary_key"] and all(c["columns"])]
    assert sorted(unique) == [[name] for name in UNIQUE_KEYS.get(table, [])]
    for index in INDEXES.get(table, []):
        assert index in [c["columns"] for c in found if c["index"]]


@pytest.mark.parametrize("table", COMPOSITE_KEYS)
def test_a_pair_is_stored_once(table):
    row = insert(table)
    first, second = COMPOSITE_KEYS[table]
    insert(table, **{first: row[first]} | ({"source": "drive"} if second == "source" else {}))
    with pytest.raises(IntegrityError):
        insert(table, **{first: row[first], second: row[second]})


@pytest.mark.parametrize("table", STAMPED)
def test_every_way_of_changing_a_row_moves_updated_at(table):
    row = insert(table, created_at="2020-01-01 00:00:00")
    rows = model_of(table).objects.filter(pk=row["id"])
    field = next(name for name, column in TABLES[table].items() if "varchar" in column.type)
    ways = [
        lambda: rows.get().save(),
        lambda: rows.get().save(update_fields=[field]),
        lambda: rows.update(**{field: "by the ORM"}),
    ]
    if ON_MARIADB:
        ways.append(lambda: update(table, row, **{field: "by SQL"}))
    for change in ways:
        update(table, row, updated_at="2020-01-01 00:00:00")
        change()
        assert is_now(find(table, row)["updated_at"])
        assert rows.get().created_at == LONG_AGO


@pytest.mark.parametrize(
    ("table", "name"),
    [(t, name) for t, name, c in COLUMNS if c.type == "smallint unsigned" and t != "order_item"],
)
def test_a_form_takes_no_number_that_only_sqlite_could_store(table, name):
    with pytest.raises(ValidationError):
        model_of(table)._meta.get_field(name).clean(65_536, None)


def test_text_is_stored_whole():
    name = "Bœuf à l’ancienne 🍔 寿司"
    assert find("product", insert("product", name=name))["name"] == name


def test_the_connection_is_set_up_for_money():
    if ON_MARIADB:
        [session] = run("SELECT @@time_zone AS zone, @@sql_mode AS mode, @@tx_isolation AS isolation")
        assert (session["zone"], session["isolation"]) == ("+00:00", "READ-COMMITTED")
        assert "STRICT_ALL_TABLES" in session["mode"]
        tables = {(row["Engine"], row["Collation"]) for row in run("SHOW TABLE STATUS")}
        assert tables == {("InnoDB", "utf8mb4_unicode_ci")}
    else:
        for pragma, value in {"journal_mode": "wal", "synchronous": 2, "foreign_keys": 1}.items():
            assert run(f"PRAGMA {pragma}") == [{pragma: value}]
