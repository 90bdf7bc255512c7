import django.db.models.deletion
import django.db.models.expressions
import django.db.models.functions.datetime
import django.utils.timezone
from django.db import migrations, models

import wakdo.db.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("catalogue", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="OrderCounter",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "service_day", "source", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("service_day", models.DateField()),
                (
                    "source",
                    wakdo.db.fields.CodeField(
                        choices=[("kiosk", "Kiosk"), ("counter", "Counter"), ("drive", "Drive")],
                        max_length=16,
                    ),
                ),
                ("last_number", models.PositiveIntegerField()),
            ],
            options={
                "db_table": "order_counter",
            },
        ),
        migrations.CreateModel(
            name="OrderItemModifier",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "action",
                    wakdo.db.fields.CodeField(
                        choices=[("remove", "Without"), ("add", "Extra")], max_length=16
                    ),
                ),
                ("extra_price_cents", models.PositiveIntegerField(db_default=0, default=0)),
                ("label_snapshot", models.CharField(db_default="", default="", max_length=120)),
            ],
            options={
                "db_table": "order_item_modifier",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="OrderItemSelection",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("label_snapshot", models.CharField(max_length=120)),
                ("surcharge_cents", models.PositiveIntegerField(db_default=0, default=0)),
            ],
            options={
                "db_table": "order_item_selection",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Payment",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "method",
                    wakdo.db.fields.CodeField(
                        choices=[("cash", "Cash"), ("card", "Card"), ("meal_voucher", "Meal voucher")],
                        max_length=16,
                        verbose_name="method",
                    ),
                ),
                ("amount_cents", models.IntegerField(verbose_name="amount")),
                ("change_cents", models.IntegerField(db_default=0, default=0, verbose_name="change given")),
                ("overpaid_cents", models.IntegerField(db_default=0, default=0, verbose_name="overpaid")),
                ("actor_name", models.CharField(max_length=120, verbose_name="taken by")),
                (
                    "created_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="created",
                    ),
                ),
            ],
            options={
                "verbose_name": "payment",
                "verbose_name_plural": "payments",
                "db_table": "payment",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="IdempotencyKey",
            fields=[
                ("digest", wakdo.db.fields.CodeField(max_length=64, primary_key=True, serialize=False)),
                ("request_digest", wakdo.db.fields.CodeField(max_length=64)),
                ("answer", models.TextField()),
                (
                    "created_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="created",
                    ),
                ),
            ],
            options={
                "db_table": "idempotency_key",
                "indexes": [models.Index(fields=["created_at"], name="idempotency_key_time")],
            },
        ),
        migrations.CreateModel(
            name="Order",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "created_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="created",
                    ),
                ),
                (
                    "updated_at",
                    wakdo.db.fields.UpdatedAtField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="updated",
                    ),
                ),
                ("order_number", models.CharField(max_length=20, unique=True, verbose_name="number")),
                (
                    "source",
                    wakdo.db.fields.CodeField(
                        choices=[("kiosk", "Kiosk"), ("counter", "Counter"), ("drive", "Drive")],
                        max_length=16,
                        verbose_name="source",
                    ),
                ),
                (
                    "service_mode",
                    wakdo.db.fields.CodeField(
                        choices=[("dine_in", "Eat in"), ("takeaway", "Take away"), ("drive", "Drive")],
                        max_length=16,
                        verbose_name="service",
                    ),
                ),
                (
                    "status",
                    wakdo.db.fields.CodeField(
                        choices=[
                            ("pending_payment", "To pay"),
                            ("paid", "Paid"),
                            ("delivered", "Handed over"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_default="pending_payment",
                        default="pending_payment",
                        max_length=16,
                        verbose_name="status",
                    ),
                ),
                ("total_ht_cents", models.PositiveIntegerField(verbose_name="total before VAT")),
                ("total_vat_cents", models.PositiveIntegerField(verbose_name="VAT")),
                ("total_ttc_cents", models.PositiveIntegerField(verbose_name="total")),
                (
                    "paid_cents",
                    models.PositiveIntegerField(db_default=0, default=0, verbose_name="paid so far"),
                ),
                ("table_name", models.CharField(blank=True, max_length=20, null=True, verbose_name="table")),
                (
                    "placed_by",
                    models.CharField(blank=True, max_length=120, null=True, verbose_name="placed by"),
                ),
                ("version", models.PositiveIntegerField(db_default=1, default=1)),
                ("expires_at", models.DateTimeField(blank=True, null=True)),
                ("paid_at", models.DateTimeField(blank=True, null=True, verbose_name="paid")),
                ("ready_at", models.DateTimeField(blank=True, null=True, verbose_name="ready")),
                ("delivered_at", models.DateTimeField(blank=True, null=True, verbose_name="handed over")),
                ("cancelled_at", models.DateTimeField(blank=True, null=True, verbose_name="cancelled")),
            ],
            options={
                "verbose_name": "order",
                "verbose_name_plural": "orders",
                "db_table": "customer_order",
                "indexes": [
                    models.Index(fields=["status", "created_at"], name="order_status_time"),
                    models.Index(fields=["source", "created_at"], name="order_source_time"),
                    models.Index(fields=["created_at"], name="order_time"),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("total_ht_cents__gte", 0)), name="order_ht_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("total_vat_cents__gte", 0)), name="order_vat_not_negative"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("total_ttc_cents__gt", 0)), name="order_total_positive"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            (
                                "total_ttc_cents",
                                django.db.models.expressions.CombinedExpression(
                                    models.F("total_ht_cents"), "+", models.F("total_vat_cents")
                                ),
                            )
                        ),
                        name="order_total_adds_up",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("source", "drive"), _negated=True),
                            ("service_mode", "drive"),
                            _connector="OR",
                        ),
                        name="order_drive_is_drive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("source__in", ["kiosk", "counter", "drive"])),
                        name="order_source_known",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("service_mode__in", ["dine_in", "takeaway", "drive"])),
                        name="order_service_mode_known",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("status__in", ["pending_payment", "paid", "delivered", "cancelled"])
                        ),
                        name="order_status_known",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="OrderEvent",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    wakdo.db.fields.CodeField(
                        choices=[
                            ("ready", "Marked ready"),
                            ("recalled", "Recalled to the kitchen"),
                            ("delivered", "Handed over"),
                            ("cancelled", "Cancelled"),
                            ("expired", "Not paid in time"),
                        ],
                        max_length=16,
                    ),
                ),
                ("actor_name", models.CharField(max_length=120)),
                ("note", models.CharField(blank=True, max_length=140)),
                (
                    "created_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="created",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="events",
                        to="ordering.order",
                    ),
                ),
            ],
            options={
                "db_table": "order_event",
            },
        ),
        migrations.CreateModel(
            name="OrderItem",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "item_type",
                    wakdo.db.fields.CodeField(
                        choices=[("product", "Product"), ("menu", "Menu")], max_length=16
                    ),
                ),
                (
                    "format",
                    wakdo.db.fields.CodeField(
                        choices=[("normal", "Normal"), ("maxi", "Maxi")],
                        db_default="normal",
                        default="normal",
                        max_length=16,
                    ),
                ),
                ("label_snapshot", models.CharField(max_length=120)),
                ("burger_label_snapshot", models.CharField(blank=True, max_length=120, null=True)),
                ("unit_price_cents_snapshot", models.PositiveIntegerField()),
                ("vat_rate_snapshot", models.PositiveSmallIntegerField()),
                ("quantity", models.PositiveSmallIntegerField(db_default=1, default=1)),
                ("note", models.CharField(blank=True, max_length=140, null=True)),
                (
                    "created_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="created",
                    ),
                ),
                (
                    "menu",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="order_lines",
                        to="catalogue.menu",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="lines", to="ordering.order"
                    ),
                ),
                (
                    "product",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="order_lines",
                        to="catalogue.product",
                    ),
                ),
            ],
            options={
                "verbose_name": "line",
                "verbose_name_plural": "lines",
                "db_table": "order_item",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="OrderVat",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "order", "rate", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="vat",
                        to="ordering.order",
                    ),
                ),
                ("rate", models.PositiveSmallIntegerField()),
                ("ht_cents", models.PositiveIntegerField()),
                ("vat_cents", models.PositiveIntegerField()),
            ],
            options={
                "db_table": "order_vat",
            },
        ),
    ]
