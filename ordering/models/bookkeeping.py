"""Rows that the order engine keeps for itself."""

from django.db import models

from rbac.permissions import Source
from wakdo.db.fields import CodeField
from wakdo.db.timestamps import created_at_field


class OrderCounter(models.Model):
    pk = models.CompositePrimaryKey("service_day", "source")
    service_day = models.DateField()
    source = CodeField(max_length=16, choices=Source)
    last_number = models.PositiveIntegerField()

    class Meta:
        db_table = "order_counter"

    def __str__(self) -> str:
        return f"{self.service_day} {self.source}: {self.last_number}"


class IdempotencyKey(models.Model):
    """The first answer to a request, kept to be given again."""

    digest = CodeField(max_length=64, primary_key=True)  # of the caller and their key
    request_digest = CodeField(max_length=64)
    answer = models.TextField()
    created_at = created_at_field()

    class Meta:
        db_table = "idempotency_key"
        indexes = [models.Index(name="idempotency_key_time", fields=["created_at"])]

    def __str__(self) -> str:
        return self.digest
