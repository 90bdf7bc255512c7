"""The database as another program sees it: plain SQL, and no model."""

from itertools import count

from django.apps import apps
from django.db import connection, transaction

from tests.schema.specification import COMPOSITE_KEYS, TABLES

ON_MARIADB = connection.vendor == "mysql"
_NUMBERS = {"vat_rate": 100, "vat_rate_snapshot": 100, "total_vat_cents": 0}
_serial = count(1)


def run(sql, params=None):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql, params)
        names = [column[0] for column in cursor.description or ()]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()] if names else []


def insert(table, **values):
    """Name the given columns and the required ones, with a new parent for each link. Returns the row."""
    if table == "order_item" and "item_type" not in values:
        values = {"item_type": "menu"} | values if "menu_id" in values else _product_line(values)
    for name, column in TABLES[table].items():
        if column.required and name not in values:
            values[name] = _any_value(name, column)
    names = ", ".join(f"`{name}`" for name in values)
    marks = ", ".join(["%s"] * len(values))
    return run(f"INSERT INTO `{table}` ({names}) VALUES ({marks}) RETURNING *", list(values.values()))[0]


def new_id(table, **values):
    return insert(table, **values)["id"]


def find(table, row):
    """The row as it is now, or None."""
    where, key = _where(table, row)
    return next(iter(run(f"SELECT * FROM `{table}` WHERE {where}", key)), None)


def update(table, row, **changes):
    where, key = _where(table, row)
    assignments = ", ".join(f"`{name}` = %s" for name in changes)
    run(f"UPDATE `{table}` SET {assignments} WHERE {where}", [*changes.values(), *key])


def constraints(table):
    with connection.cursor() as cursor:
        return connection.introspection.get_constraints(cursor, table)


def model_of(table):
    return next(model for model in apps.get_models() if model._meta.db_table == table)


def _where(table, row):
    key = COMPOSITE_KEYS.get(table, ["id"])
    return " AND ".join(f"`{name}` = %s" for name in key), [row[name] for name in key]


def _product_line(values):
    return {"item_type": "product", "product_id": new_id("product")} | values


def _any_value(name, column):
    if column.parent:
        return new_id(column.parent)
    if isinstance(column.type, tuple):
        return column.type[0]
    return f"text-{next(_serial)}" if column.type.startswith("varchar") else _NUMBERS.get(name, 100)
