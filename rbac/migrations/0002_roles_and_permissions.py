from typing import Any

from django.db import migrations

PERMISSIONS = {
    "product.read": "Voir les produits",
    "product.create": "Créer des produits",
    "product.update": "Modifier les produits",
    "product.delete": "Supprimer des produits",
    "menu.read": "Voir les menus",
    "menu.create": "Créer des menus",
    "menu.update": "Modifier les menus",
    "menu.delete": "Supprimer des menus",
    "category.manage": "Gérer les catégories",
    "ingredient.manage": "Gérer les ingrédients",
    "stock.read": "Voir le stock",
    "stock.count": "Compter le stock",
    "stock.manage": "Saisir les livraisons et les pertes",
    "order.read": "Voir les commandes",
    "order.create": "Prendre des commandes et encaisser",
    "order.deliver": "Remettre les commandes",
    "order.cancel": "Annuler et rembourser des commandes",
    "stats.read": "Voir les statistiques et clôturer la journée",
    "user.read": "Voir l’équipe",
    "user.create": "Ajouter des membres à l’équipe",
    "user.update": "Modifier les membres de l’équipe",
    "user.deactivate": "Désactiver des membres de l’équipe",
    "role.manage": "Gérer les rôles, les appareils et les réglages",
}

EVERYONE = ["product.read", "menu.read", "stock.read", "stock.count", "order.read"]
SELLING = [*EVERYONE, "order.create", "order.deliver", "order.cancel"]
MANAGING = [
    *EVERYONE,
    *("product.create", "product.update", "menu.create", "menu.update", "category.manage"),
    *("ingredient.manage", "stock.manage", "user.read", "stats.read"),
]

# code, label, home screen, order source, visible sources (none: all), permissions
ROLES = [
    ("admin", "Administration", "/admin/dashboard", None, [], list(PERMISSIONS)),
    ("manager", "Manager", "/admin/stats", None, [], MANAGING),
    ("kitchen", "Cuisine", "/kitchen/display", None, ["kiosk", "counter", "drive"], EVERYONE),
    ("counter", "Comptoir", "/counter/orders", "counter", ["kiosk", "counter"], SELLING),
    ("drive", "Drive", "/drive/orders", "drive", ["drive"], SELLING),
]


def load(apps: Any, schema_editor: Any) -> None:
    permissions = {
        code: apps.get_model("rbac", "Permission").objects.create(code=code, label=label)
        for code, label in PERMISSIONS.items()
    }
    for code, label, route, order_source, sources, granted in ROLES:
        role = apps.get_model("rbac", "Role").objects.create(
            code=code, label=label, default_route=route, order_source=order_source
        )
        for source in sources:
            role.visible_sources.create(source=source)
        for permission in granted:
            role.grants.create(permission=permissions[permission])


class Migration(migrations.Migration):
    dependencies = [("rbac", "0001_initial")]
    operations = [migrations.RunPython(load, migrations.RunPython.noop, atomic=True)]
