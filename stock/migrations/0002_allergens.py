from typing import Any

from django.db import migrations

# Regulation (EU) 1169/2011, annex II, in its order.
ALLERGENS = [
    ("gluten", "Gluten", "Gluten"),
    ("crustaceans", "Crustacés", "Crustaceans"),
    ("eggs", "Œufs", "Eggs"),
    ("fish", "Poisson", "Fish"),
    ("peanuts", "Arachides", "Peanuts"),
    ("soybeans", "Soja", "Soya"),
    ("milk", "Lait", "Milk"),
    ("nuts", "Fruits à coque", "Tree nuts"),
    ("celery", "Céleri", "Celery"),
    ("mustard", "Moutarde", "Mustard"),
    ("sesame", "Sésame", "Sesame"),
    ("sulphites", "Sulfites", "Sulphites"),
    ("lupin", "Lupin", "Lupin"),
    ("molluscs", "Mollusques", "Molluscs"),
]


def load(apps: Any, schema_editor: Any) -> None:
    for code, name, name_en in ALLERGENS:
        apps.get_model("stock", "Allergen").objects.create(code=code, name=name, name_en=name_en)


class Migration(migrations.Migration):
    dependencies = [("stock", "0001_initial")]
    operations = [migrations.RunPython(load, migrations.RunPython.noop, atomic=True)]
