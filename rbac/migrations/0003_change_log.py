import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import wakdo.db.fields


class Migration(migrations.Migration):
    dependencies = [
        ("rbac", "0002_roles_and_permissions"),
    ]

    operations = [
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    wakdo.db.fields.UnsignedAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.CharField(max_length=60)),
                ("subject_id", models.PositiveIntegerField()),
                ("subject_name", models.CharField(max_length=254, verbose_name="name")),
                (
                    "kind",
                    wakdo.db.fields.CodeField(
                        choices=[
                            ("created", "Created"),
                            ("changed", "Changed"),
                            ("archived", "Archived"),
                            ("restored", "Restored"),
                            ("deleted", "Deleted"),
                        ],
                        max_length=16,
                        verbose_name="change",
                    ),
                ),
                ("summary", models.TextField(blank=True, verbose_name="details")),
                ("actor_name", models.CharField(max_length=120, verbose_name="by")),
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
                "verbose_name": "change",
                "verbose_name_plural": "changes",
                "db_table": "change_log",
                "indexes": [models.Index(fields=["subject", "subject_id"], name="change_subject")],
            },
        ),
    ]
