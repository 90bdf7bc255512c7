import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("catalogue", "0001_initial"),
        ("ordering", "0001_initial"),
        ("stock", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="orderitemmodifier",
            name="ingredient",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT, related_name="modifiers", to="stock.ingredient"
            ),
        ),
        migrations.AddField(
            model_name="orderitemmodifier",
            name="order_item",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="modifiers", to="ordering.orderitem"
            ),
        ),
        migrations.AddField(
            model_name="orderitemselection",
            name="menu_slot",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT,
                related_name="selections",
                to="catalogue.menuslot",
            ),
        ),
        migrations.AddField(
            model_name="orderitemselection",
            name="order_item",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="selections",
                to="ordering.orderitem",
            ),
        ),
        migrations.AddField(
            model_name="orderitemselection",
            name="product",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT,
                related_name="selections",
                to="catalogue.product",
            ),
        ),
        migrations.AddField(
            model_name="payment",
            name="order",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="payments", to="ordering.order"
            ),
        ),
        migrations.AddField(
            model_name="payment",
            name="user",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitem",
            constraint=models.CheckConstraint(
                condition=models.Q(("unit_price_cents_snapshot__gt", 0)), name="order_item_price_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitem",
            constraint=models.CheckConstraint(
                condition=models.Q(("quantity__gt", 0)), name="order_item_quantity_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitem",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("item_type", "product"), ("menu__isnull", True), ("product__isnull", False)),
                    models.Q(("item_type", "menu"), ("menu__isnull", False), ("product__isnull", True)),
                    _connector="OR",
                ),
                name="order_item_product_or_menu",
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitem",
            constraint=models.CheckConstraint(
                condition=models.Q(("vat_rate_snapshot__in", [55, 100])),
                name="order_item_vat_rate_snapshot_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitem",
            constraint=models.CheckConstraint(
                condition=models.Q(("item_type__in", ["product", "menu"])), name="order_item_item_type_known"
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitem",
            constraint=models.CheckConstraint(
                condition=models.Q(("format__in", ["normal", "maxi"])), name="order_item_format_known"
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitemmodifier",
            constraint=models.CheckConstraint(
                condition=models.Q(("extra_price_cents__gte", 0)), name="modifier_extra_price_not_negative"
            ),
        ),
        migrations.AddConstraint(
            model_name="orderitemmodifier",
            constraint=models.CheckConstraint(
                condition=models.Q(("action__in", ["remove", "add"])), name="order_item_modifier_action_known"
            ),
        ),
        migrations.AddConstraint(
            model_name="ordervat",
            constraint=models.CheckConstraint(
                condition=models.Q(("rate__in", [55, 100])), name="order_vat_rate_known"
            ),
        ),
        migrations.AddIndex(
            model_name="payment",
            index=models.Index(fields=["created_at"], name="payment_time"),
        ),
        migrations.AddConstraint(
            model_name="payment",
            constraint=models.CheckConstraint(
                condition=models.Q(("method__in", ["cash", "card", "meal_voucher"])),
                name="payment_method_known",
            ),
        ),
    ]
