import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import wakdo.db.constraints
import wakdo.db.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("catalogue", "0001_initial"),
        ("ordering", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Allergen",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=30, unique=True, verbose_name="code")),
                ("name", models.CharField(max_length=80, verbose_name="name")),
                (
                    "name_en",
                    models.CharField(blank=True, max_length=80, null=True, verbose_name="English name"),
                ),
                ("description", models.TextField(blank=True, null=True, verbose_name="description")),
            ],
            options={
                "verbose_name": "allergen",
                "verbose_name_plural": "allergens",
                "db_table": "allergen",
            },
        ),
        migrations.CreateModel(
            name="Ingredient",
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
                ("name", wakdo.db.fields.NameField(max_length=120, unique=True, verbose_name="name")),
                (
                    "name_en",
                    models.CharField(blank=True, max_length=120, null=True, verbose_name="English name"),
                ),
                ("unit", models.CharField(max_length=40, verbose_name="unit")),
                (
                    "stock_quantity",
                    models.IntegerField(db_default=0, default=0, editable=False, verbose_name="in stock"),
                ),
                (
                    "pack_size",
                    models.PositiveSmallIntegerField(
                        db_default=1,
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(65535),
                        ],
                        verbose_name="units in a pack",
                    ),
                ),
                ("pack_label", models.CharField(blank=True, max_length=80, null=True, verbose_name="pack")),
                (
                    "low_stock_threshold",
                    models.PositiveSmallIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(65535)],
                        verbose_name="low-stock threshold",
                    ),
                ),
                ("is_active", models.BooleanField(db_default=True, default=True, verbose_name="active")),
            ],
            options={
                "verbose_name": "ingredient",
                "verbose_name_plural": "ingredients",
                "db_table": "ingredient",
            },
        ),
        migrations.CreateModel(
            name="IngredientAllergen",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "ingredient",
                        "allergen",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "allergen",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT, related_name="+", to="stock.allergen"
                    ),
                ),
                (
                    "ingredient",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="stock.ingredient",
                    ),
                ),
            ],
            options={
                "db_table": "ingredient_allergen",
            },
        ),
        migrations.AddField(
            model_name="ingredient",
            name="allergens",
            field=models.ManyToManyField(
                related_name="ingredients",
                through="stock.IngredientAllergen",
                to="stock.allergen",
                verbose_name="allergens",
            ),
        ),
        migrations.CreateModel(
            name="ProductIngredient",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "product", "ingredient", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "quantity_normal",
                    models.PositiveSmallIntegerField(
                        db_default=1,
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(65535),
                        ],
                        verbose_name="Normal quantity",
                    ),
                ),
                (
                    "quantity_maxi",
                    models.PositiveSmallIntegerField(
                        db_default=1,
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(65535),
                        ],
                        verbose_name="Maxi quantity",
                    ),
                ),
                (
                    "is_removable",
                    models.BooleanField(db_default=True, default=True, verbose_name="can be removed"),
                ),
                (
                    "is_addable",
                    models.BooleanField(db_default=False, default=False, verbose_name="can be added"),
                ),
                (
                    "extra_price_cents",
                    models.PositiveIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100000)],
                        verbose_name="price as an extra",
                    ),
                ),
                (
                    "ingredient",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="recipe_lines",
                        to="stock.ingredient",
                        verbose_name="ingredient",
                    ),
                ),
                (
                    "product",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="recipe",
                        to="catalogue.product",
                        verbose_name="product",
                    ),
                ),
            ],
            options={
                "verbose_name": "recipe line",
                "verbose_name_plural": "recipe",
                "db_table": "product_ingredient",
            },
        ),
        migrations.CreateModel(
            name="Reservation",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "order", "ingredient", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("quantity", models.PositiveIntegerField()),
                ("expires_at", models.DateTimeField(null=True)),
                (
                    "ingredient",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="reservations",
                        to="stock.ingredient",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="reservations",
                        to="ordering.order",
                    ),
                ),
            ],
            options={
                "db_table": "stock_reservation",
            },
        ),
        migrations.CreateModel(
            name="StockAlert",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("missing_quantity", models.PositiveIntegerField()),
                (
                    "created_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(),
                        default=django.utils.timezone.now,
                        editable=False,
                        verbose_name="created",
                    ),
                ),
                ("acknowledged_at", models.DateTimeField(blank=True, null=True)),
                (
                    "ingredient",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="alerts",
                        to="stock.ingredient",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="ordering.order",
                    ),
                ),
            ],
            options={
                "db_table": "stock_alert",
            },
        ),
        migrations.CreateModel(
            name="StockMovement",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "movement_type",
                    wakdo.db.fields.CodeField(
                        choices=[
                            ("sale", "Sale"),
                            ("cancellation", "Cancellation"),
                            ("restock", "Delivery"),
                            ("inventory_correction", "Correction"),
                        ],
                        max_length=24,
                        verbose_name="kind",
                    ),
                ),
                ("delta", models.IntegerField(verbose_name="change")),
                (
                    "reason",
                    wakdo.db.fields.CodeField(
                        blank=True,
                        choices=[
                            ("count", "Count"),
                            ("waste", "Waste"),
                            ("shortfall", "Sold while missing from stock"),
                        ],
                        max_length=16,
                        null=True,
                        verbose_name="reason",
                    ),
                ),
                ("note", models.CharField(blank=True, max_length=255, null=True, verbose_name="note")),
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
                    "ingredient",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="movements",
                        to="stock.ingredient",
                        verbose_name="ingredient",
                    ),
                ),
                (
                    "order",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="movements",
                        to="ordering.order",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "movement",
                "verbose_name_plural": "movements",
                "db_table": "stock_movement",
            },
        ),
        migrations.AddConstraint(
            model_name="ingredient",
            constraint=wakdo.db.constraints.UniqueIgnoringCase(field="name", name="ingredient_name_caseless"),
        ),
        migrations.AddConstraint(
            model_name="ingredient",
            constraint=models.CheckConstraint(
                condition=models.Q(("stock_quantity__gte", 0)), name="ingredient_stock_not_negative"
            ),
        ),
        migrations.AddConstraint(
            model_name="ingredient",
            constraint=models.CheckConstraint(
                condition=models.Q(("pack_size__gt", 0)), name="ingredient_pack_size_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="ingredient",
            constraint=models.CheckConstraint(
                condition=models.Q(("low_stock_threshold__gte", 0)), name="ingredient_threshold_not_negative"
            ),
        ),
        migrations.AddConstraint(
            model_name="productingredient",
            constraint=models.CheckConstraint(
                condition=models.Q(("quantity_normal__gt", 0)), name="recipe_quantity_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="productingredient",
            constraint=models.CheckConstraint(
                condition=models.Q(("quantity_maxi__gte", models.F("quantity_normal"))),
                name="recipe_maxi_at_least_normal",
            ),
        ),
        migrations.AddConstraint(
            model_name="productingredient",
            constraint=models.CheckConstraint(
                condition=models.Q(("extra_price_cents__gte", 0)), name="recipe_extra_price_not_negative"
            ),
        ),
        migrations.AddIndex(
            model_name="stockmovement",
            index=models.Index(fields=["ingredient", "created_at"], name="movement_ingredient_time"),
        ),
        migrations.AddIndex(
            model_name="stockmovement",
            index=models.Index(fields=["movement_type", "created_at"], name="movement_type_time"),
        ),
        migrations.AddConstraint(
            model_name="stockmovement",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("movement_type__in", ["sale", "cancellation", "restock", "inventory_correction"])
                ),
                name="stock_movement_movement_type_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="stockmovement",
            constraint=models.CheckConstraint(
                condition=models.Q(("reason__in", ["count", "waste", "shortfall"])),
                name="stock_movement_reason_known",
            ),
        ),
    ]
