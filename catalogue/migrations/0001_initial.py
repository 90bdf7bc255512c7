import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.db import migrations, models

import wakdo.db.constraints
import wakdo.db.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Category",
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
                (
                    "image_path",
                    models.FileField(
                        blank=True, max_length=255, null=True, upload_to="pictures", verbose_name="picture"
                    ),
                ),
                (
                    "display_order",
                    models.PositiveSmallIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(65535)],
                        verbose_name="position",
                    ),
                ),
                ("name", wakdo.db.fields.NameField(max_length=60, unique=True, verbose_name="name")),
                (
                    "name_en",
                    models.CharField(blank=True, max_length=60, null=True, verbose_name="English name"),
                ),
                ("slug", wakdo.db.fields.NameField(max_length=60, unique=True, verbose_name="short name")),
                ("is_active", models.BooleanField(db_default=True, default=True, verbose_name="active")),
            ],
            options={
                "verbose_name": "category",
                "verbose_name_plural": "categories",
                "db_table": "category",
                "constraints": [
                    wakdo.db.constraints.UniqueIgnoringCase(field="name", name="category_name_caseless"),
                    wakdo.db.constraints.UniqueIgnoringCase(field="slug", name="category_slug_caseless"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Menu",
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
                (
                    "image_path",
                    models.FileField(
                        blank=True, max_length=255, null=True, upload_to="pictures", verbose_name="picture"
                    ),
                ),
                (
                    "display_order",
                    models.PositiveSmallIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(65535)],
                        verbose_name="position",
                    ),
                ),
                ("name", models.CharField(max_length=120, verbose_name="name")),
                (
                    "name_en",
                    models.CharField(blank=True, max_length=120, null=True, verbose_name="English name"),
                ),
                ("description", models.TextField(blank=True, null=True, verbose_name="description")),
                (
                    "description_en",
                    models.TextField(blank=True, null=True, verbose_name="English description"),
                ),
                ("is_available", models.BooleanField(db_default=True, default=True, verbose_name="on sale")),
                (
                    "archived_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="archived"),
                ),
                (
                    "price_normal_cents",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="Normal price",
                    ),
                ),
                (
                    "price_maxi_cents",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="Maxi price",
                    ),
                ),
                (
                    "category",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="%(class)ss",
                        to="catalogue.category",
                        verbose_name="category",
                    ),
                ),
            ],
            options={
                "verbose_name": "menu",
                "verbose_name_plural": "menus",
                "db_table": "menu",
            },
        ),
        migrations.CreateModel(
            name="MenuSlot",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=80, verbose_name="name")),
                (
                    "name_en",
                    models.CharField(blank=True, max_length=80, null=True, verbose_name="English name"),
                ),
                (
                    "slot_type",
                    wakdo.db.fields.CodeField(
                        choices=[
                            ("drink", "Drink"),
                            ("side", "Side"),
                            ("sauce", "Sauce"),
                            ("dessert", "Dessert"),
                            ("extra", "Extra"),
                        ],
                        max_length=16,
                        verbose_name="kind",
                    ),
                ),
                ("is_required", models.BooleanField(db_default=True, default=True, verbose_name="required")),
                (
                    "display_order",
                    models.PositiveSmallIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(65535)],
                        verbose_name="position",
                    ),
                ),
                (
                    "archived_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="archived"),
                ),
                (
                    "menu",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="slots",
                        to="catalogue.menu",
                        verbose_name="menu",
                    ),
                ),
            ],
            options={
                "verbose_name": "slot",
                "verbose_name_plural": "slots",
                "db_table": "menu_slot",
            },
        ),
        migrations.CreateModel(
            name="Product",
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
                (
                    "image_path",
                    models.FileField(
                        blank=True, max_length=255, null=True, upload_to="pictures", verbose_name="picture"
                    ),
                ),
                (
                    "display_order",
                    models.PositiveSmallIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(65535)],
                        verbose_name="position",
                    ),
                ),
                ("name", models.CharField(max_length=120, verbose_name="name")),
                (
                    "name_en",
                    models.CharField(blank=True, max_length=120, null=True, verbose_name="English name"),
                ),
                ("description", models.TextField(blank=True, null=True, verbose_name="description")),
                (
                    "description_en",
                    models.TextField(blank=True, null=True, verbose_name="English description"),
                ),
                ("is_available", models.BooleanField(db_default=True, default=True, verbose_name="on sale")),
                (
                    "archived_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="archived"),
                ),
                (
                    "price_cents",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="price",
                    ),
                ),
                (
                    "vat_rate",
                    models.PositiveSmallIntegerField(
                        choices=[(100, "10%"), (55, "5.5%")], verbose_name="VAT"
                    ),
                ),
                (
                    "category",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="%(class)ss",
                        to="catalogue.category",
                        verbose_name="category",
                    ),
                ),
            ],
            options={
                "verbose_name": "product",
                "verbose_name_plural": "products",
                "db_table": "product",
            },
        ),
        migrations.CreateModel(
            name="MenuSlotOption",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "menu_slot", "product", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "surcharge_cents",
                    models.PositiveIntegerField(
                        db_default=0,
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(100000)],
                        verbose_name="surcharge",
                    ),
                ),
                (
                    "menu_slot",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="options",
                        to="catalogue.menuslot",
                    ),
                ),
                (
                    "product",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="slot_options",
                        to="catalogue.product",
                        verbose_name="product",
                    ),
                ),
            ],
            options={
                "verbose_name": "eligible product",
                "verbose_name_plural": "eligible products",
                "db_table": "menu_slot_option",
            },
        ),
        migrations.AddField(
            model_name="menu",
            name="burger_product",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT,
                related_name="anchored_menus",
                to="catalogue.product",
                verbose_name="burger",
            ),
        ),
        migrations.AddIndex(
            model_name="menuslot",
            index=models.Index(fields=["menu", "display_order"], name="menu_slot_display"),
        ),
        migrations.AddConstraint(
            model_name="menuslot",
            constraint=models.CheckConstraint(
                condition=models.Q(("slot_type__in", ["drink", "side", "sauce", "dessert", "extra"])),
                name="menu_slot_slot_type_known",
            ),
        ),
        migrations.AddIndex(
            model_name="product",
            index=models.Index(fields=["category", "is_available", "display_order"], name="product_display"),
        ),
        migrations.AddConstraint(
            model_name="product",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_cents__gt", 0)), name="product_price_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="product",
            constraint=models.CheckConstraint(
                condition=models.Q(("vat_rate__in", [55, 100])), name="product_vat_rate_known"
            ),
        ),
        migrations.AddIndex(
            model_name="menu",
            index=models.Index(fields=["category", "is_available", "display_order"], name="menu_display"),
        ),
        migrations.AddConstraint(
            model_name="menu",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_normal_cents__gt", 0)), name="menu_price_normal_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="menu",
            constraint=models.CheckConstraint(
                condition=models.Q(("price_maxi_cents__gt", 0)), name="menu_price_maxi_positive"
            ),
        ),
    ]
