"""The schema's column types, where Django's own differ from them on MariaDB."""

from typing import Any

from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper


def _on_mariadb(connection: BaseDatabaseWrapper) -> bool:
    return connection.vendor == "mysql"


class UnsignedAutoField(models.AutoField):  # type: ignore[type-arg]
    def db_type(self, connection: BaseDatabaseWrapper) -> str | None:
        return "integer UNSIGNED AUTO_INCREMENT" if _on_mariadb(connection) else super().db_type(connection)

    def rel_db_type(self, connection: BaseDatabaseWrapper) -> str | None:
        return "integer UNSIGNED" if _on_mariadb(connection) else super().rel_db_type(connection)


class UpdatedAtField(models.DateTimeField):  # type: ignore[type-arg]
    def db_type(self, connection: BaseDatabaseWrapper) -> str | None:
        if _on_mariadb(connection):
            return "datetime(6) ON UPDATE CURRENT_TIMESTAMP(6)"
        return super().db_type(connection)


class _CollatedCharField(models.CharField):  # type: ignore[type-arg]
    mariadb_collation: str

    def db_parameters(self, connection: BaseDatabaseWrapper) -> dict[str, Any]:
        parameters = super().db_parameters(connection)
        return {**parameters, "collation": self.mariadb_collation if _on_mariadb(connection) else None}


class CodeField(_CollatedCharField):
    """Text compared exactly, so that an enumeration's CHECK refuses `PAID` as it does on SQLite."""

    mariadb_collation = "utf8mb4_nopad_bin"


class NameField(_CollatedCharField):
    """Text compared without letter case but with accents: `Pâté` is `PÂTÉ`, and is not `Pâte`."""

    mariadb_collation = "utf8mb4_uca1400_as_ci"
