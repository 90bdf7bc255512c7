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
            name="Permission",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=60, unique=True, verbose_name="code")),
                ("label", models.CharField(max_length=120, verbose_name="name")),
                ("description", models.TextField(blank=True, null=True, verbose_name="description")),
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
                "verbose_name": "permission",
                "verbose_name_plural": "permissions",
                "db_table": "permission",
            },
        ),
        migrations.CreateModel(
            name="Role",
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
                ("code", wakdo.db.fields.NameField(max_length=40, unique=True, verbose_name="code")),
                ("label", models.CharField(max_length=80, verbose_name="name")),
                ("description", models.TextField(blank=True, null=True, verbose_name="description")),
                (
                    "default_route",
                    models.CharField(blank=True, max_length=120, null=True, verbose_name="home screen"),
                ),
                (
                    "order_source",
                    wakdo.db.fields.CodeField(
                        blank=True,
                        choices=[("kiosk", "Kiosk"), ("counter", "Counter"), ("drive", "Drive")],
                        max_length=16,
                        null=True,
                        verbose_name="takes orders as",
                    ),
                ),
                ("is_active", models.BooleanField(db_default=True, default=True, verbose_name="active")),
            ],
            options={
                "verbose_name": "role",
                "verbose_name_plural": "roles",
                "db_table": "role",
            },
        ),
        migrations.CreateModel(
            name="RolePermission",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "role", "permission", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "permission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="grants",
                        to="rbac.permission",
                    ),
                ),
                (
                    "role",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="grants",
                        to="rbac.role",
                    ),
                ),
            ],
            options={
                "db_table": "role_permission",
            },
        ),
        migrations.AddField(
            model_name="role",
            name="permissions",
            field=models.ManyToManyField(
                related_name="roles", through="rbac.RolePermission", to="rbac.permission"
            ),
        ),
        migrations.CreateModel(
            name="RoleVisibleSource",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "role", "source", blank=True, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "source",
                    wakdo.db.fields.CodeField(
                        choices=[("kiosk", "Kiosk"), ("counter", "Counter"), ("drive", "Drive")],
                        max_length=16,
                    ),
                ),
                (
                    "role",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="visible_sources",
                        to="rbac.role",
                    ),
                ),
            ],
            options={
                "db_table": "role_visible_source",
            },
        ),
        migrations.CreateModel(
            name="User",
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
                    "email",
                    wakdo.db.fields.NameField(
                        max_length=254,
                        unique=True,
                        validators=[django.core.validators.EmailValidator()],
                        verbose_name="e-mail address",
                    ),
                ),
                (
                    "password",
                    models.CharField(db_column="password_hash", max_length=255, verbose_name="password"),
                ),
                ("first_name", models.CharField(max_length=60, verbose_name="first name")),
                ("last_name", models.CharField(max_length=60, verbose_name="last name")),
                ("is_active", models.BooleanField(db_default=True, default=True, verbose_name="active")),
                ("is_demo", models.BooleanField(db_default=False, default=False, editable=False)),
                (
                    "last_login",
                    models.DateTimeField(
                        blank=True, db_column="last_login_at", null=True, verbose_name="last login"
                    ),
                ),
                (
                    "role",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="users",
                        to="rbac.role",
                        verbose_name="role",
                    ),
                ),
            ],
            options={
                "verbose_name": "team member",
                "verbose_name_plural": "team members",
                "db_table": "user",
                "indexes": [models.Index(fields=["is_active", "role"], name="user_active_role")],
                "constraints": [
                    wakdo.db.constraints.UniqueIgnoringCase(field="email", name="user_email_caseless")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="role",
            constraint=wakdo.db.constraints.UniqueIgnoringCase(field="code", name="role_code_caseless"),
        ),
        migrations.AddConstraint(
            model_name="role",
            constraint=models.CheckConstraint(
                condition=models.Q(("order_source__in", ["kiosk", "counter", "drive"])),
                name="role_order_source_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="rolevisiblesource",
            constraint=models.CheckConstraint(
                condition=models.Q(("source__in", ["kiosk", "counter", "drive"])),
                name="role_visible_source_source_known",
            ),
        ),
    ]
