"""The 19 core tables, written out apart from the models. Wakdo may add to them, and may change nothing."""

from typing import NamedTuple

NOW = object()
SOURCES = ("kiosk", "counter", "drive")


class Column(NamedTuple):
    """`type` is as MariaDB names it, or the values of an enumeration."""

    type: str | tuple[str, ...]
    null: bool = False
    default: object = None
    parent: str | None = None
    on_delete: str | None = None

    @property
    def required(self):
        return not self.null and self.default is None and self is not ID


def text(length, **options):
    return Column(f"varchar({length})", **options)


def small(default=None):
    return Column("smallint unsigned", default=default)


def cents(default=None):
    return Column("int unsigned", default=default)


def flag(default):
    return Column("tinyint", default=default)


def link(parent, on_delete):
    return Column("int unsigned", null=on_delete == "SET NULL", parent=parent, on_delete=on_delete)


ID = Column("int unsigned")
PROSE = Column("text", null=True)
MOMENT = Column("datetime", null=True)
CREATED = {"created_at": Column("datetime", default=NOW)}
STAMPS = {**CREATED, "updated_at": Column("datetime", default=NOW)}
SHOWN = {"image_path": text(255, null=True), "display_order": small(0), **STAMPS}
ARTICLE = {
    "id": ID,
    "category_id": link("category", "RESTRICT"),
    "name": text(120),
    "description": PROSE,
    "is_available": flag(1),
    **SHOWN,
}

TABLES = {
    "category": {"id": ID, "name": text(60), "slug": text(60), "is_active": flag(1), **SHOWN},
    "product": {**ARTICLE, "price_cents": cents(), "vat_rate": small()},
    "menu": {
        **ARTICLE,
        "burger_product_id": link("product", "RESTRICT"),
        "price_normal_cents": cents(),
        "price_maxi_cents": cents(),
    },
    "menu_slot": {
        "id": ID,
        "menu_id": link("menu", "CASCADE"),
        "name": text(80),
        "slot_type": Column(("drink", "side", "sauce", "dessert", "extra")),
        "is_required": flag(1),
        "display_order": small(0),
    },
    "menu_slot_option": {
        "menu_slot_id": link("menu_slot", "CASCADE"),
        "product_id": link("product", "RESTRICT"),
    },
    "ingredient": {
        "id": ID,
        "name": text(120),
        "unit": text(40),
        "stock_quantity": Column("int", default=0),
        "pack_size": small(1),
        "pack_label": text(80, null=True),
        "low_stock_threshold": small(0),
        "is_active": flag(1),
        **STAMPS,
    },
    "product_ingredient": {
        "product_id": link("product", "CASCADE"),
        "ingredient_id": link("ingredient", "RESTRICT"),
        "quantity_normal": small(1),
        "quantity_maxi": small(1),
        "is_removable": flag(1),
        "is_addable": flag(0),
        "extra_price_cents": cents(0),
    },
    "allergen": {"id": ID, "code": text(30), "name": text(80), "description": PROSE},
    "ingredient_allergen": {
        "ingredient_id": link("ingredient", "CASCADE"),
        "allergen_id": link("allergen", "RESTRICT"),
    },
    "role": {
        "id": ID,
        "code": text(40),
        "label": text(80),
        "description": PROSE,
        "default_route": text(120, null=True),
        "order_source": Column(SOURCES, null=True),
        "is_active": flag(1),
        **STAMPS,
    },
    "user": {
        "id": ID,
        "email": text(254),
        "password_hash": text(255),
        "first_name": text(60),
        "last_name": text(60),
        "role_id": link("role", "RESTRICT"),
        "is_active": flag(1),
        "last_login_at": MOMENT,
        **STAMPS,
    },
    "role_visible_source": {"role_id": link("role", "CASCADE"), "source": Column(SOURCES)},
    "permission": {"id": ID, "code": text(60), "label": text(120), "description": PROSE, **CREATED},
    "role_permission": {"role_id": link("role", "CASCADE"), "permission_id": link("permission", "CASCADE")},
    "customer_order": {
        "id": ID,
        "order_number": text(20),
        "source": Column(SOURCES),
        "service_mode": Column(("drive", "dine_in", "takeaway")),
        "status": Column(("pending_payment", "paid", "delivered", "cancelled"), default="pending_payment"),
        "total_ht_cents": cents(),
        "total_vat_cents": cents(),
        "total_ttc_cents": cents(),
        "paid_at": MOMENT,
        "delivered_at": MOMENT,
        "cancelled_at": MOMENT,
        **STAMPS,
    },
    "order_item": {
        "id": ID,
        "order_id": link("customer_order", "CASCADE"),
        "item_type": Column(("product", "menu")),
        "product_id": link("product", "RESTRICT")._replace(null=True),
        "menu_id": link("menu", "RESTRICT")._replace(null=True),
        "format": Column(("normal", "maxi"), default="normal"),
        "label_snapshot": text(120),
        "unit_price_cents_snapshot": cents(),
        "vat_rate_snapshot": small(),
        "quantity": small(1),
        **CREATED,
    },
    "order_item_selection": {
        "id": ID,
        "order_item_id": link("order_item", "CASCADE"),
        "menu_slot_id": link("menu_slot", "RESTRICT"),
        "product_id": link("product", "RESTRICT"),
        "label_snapshot": text(120),
    },
    "order_item_modifier": {
        "id": ID,
        "order_item_id": link("order_item", "CASCADE"),
        "ingredient_id": link("ingredient", "RESTRICT"),
        "action": Column(("remove", "add")),
        "extra_price_cents": cents(0),
    },
    "stock_movement": {
        "id": ID,
        "ingredient_id": link("ingredient", "RESTRICT"),
        "movement_type": Column(("sale", "cancellation", "restock", "inventory_correction")),
        "delta": Column("int"),
        "order_id": link("customer_order", "SET NULL"),
        "user_id": link("user", "SET NULL"),
        "note": text(255, null=True),
        **CREATED,
    },
}

COMPOSITE_KEYS = {
    "menu_slot_option": ["menu_slot_id", "product_id"],
    "product_ingredient": ["product_id", "ingredient_id"],
    "ingredient_allergen": ["ingredient_id", "allergen_id"],
    "role_visible_source": ["role_id", "source"],
    "role_permission": ["role_id", "permission_id"],
}

UNIQUE_KEYS = {
    "category": ["name", "slug"],
    "ingredient": ["name"],
    "allergen": ["code"],
    "role": ["code"],
    "user": ["email"],
    "permission": ["code"],
    "customer_order": ["order_number"],
}

INDEXES = {
    "product": [["category_id", "is_available", "display_order"]],
    "menu": [["category_id", "is_available", "display_order"]],
    "menu_slot": [["menu_id", "display_order"]],
    "user": [["is_active", "role_id"]],
    "role_permission": [["permission_id"]],
    "customer_order": [["status", "created_at"], ["source", "created_at"], ["created_at"]],
    "order_item": [["order_id"]],
    "order_item_selection": [["order_item_id"]],
    "order_item_modifier": [["order_item_id"]],
    "stock_movement": [["ingredient_id", "created_at"], ["movement_type", "created_at"]],
}

COLUMNS = [(table, name, column) for table, columns in TABLES.items() for name, column in columns.items()]
LINKS = [(table, name) for table, name, column in COLUMNS if column.parent]
ENUMERATIONS = [(table, name) for table, name, column in COLUMNS if isinstance(column.type, tuple)]
