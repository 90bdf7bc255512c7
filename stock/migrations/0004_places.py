from typing import Any

from django.db import migrations

PLACES = [("Réfrigérateur", "Fridge"), ("Congélateur", "Freezer"), ("Réserve sèche", "Dry store")]


def load_places(apps: Any, schema_editor: Any) -> None:
    place = apps.get_model("stock", "Place")
    place.objects.bulk_create(place(name=name, name_en=english) for name, english in PLACES)


class Migration(migrations.Migration):
    dependencies = [("stock", "0003_lots_counts_and_waste")]

    operations = [migrations.RunPython(load_places, migrations.RunPython.noop)]
