from collections.abc import Mapping
from typing import Any

from catalogue.models import Category, Menu, MenuSlot, MenuSlotOption, Product
from ordering.demo.files import read_table, store_picture
from ordering.demo.logins import create_logins
from ordering.models import Order
from ordering.models.printing import Identity
from ordering.models.tables import Table
from rbac.actors import SYSTEM
from stock.models import Allergen, Ingredient, IngredientAllergen, ProductIngredient
from stock.services.inventory import restock
from wakdo.db.transactions import service

Row = Mapping[str, Any]
TEXTS = ("name", "name_en", "description", "description_en")
OPENING_NOTE = "Stock d’ouverture"
TABLES = 12
IDENTITY = {
    "name": "Wakdo Démo",
    "street": "1 rue de l’Exemple",
    "town": "00000 Ville-Fictive",
    "siret": "00000000000000",
    "vat_number": "FR12000000000",
    "farewell": "Restaurant fictif, ticket sans valeur. Bon appétit !",
}


def restaurant_is_empty() -> bool:
    """Every product and menu is in a category, so the categories answer for the whole catalogue."""
    return not (Category.objects.exists() or Ingredient.objects.exists() or Order.objects.exists())


@service
def load_demo() -> bool:
    """Fill an empty restaurant, giving it no past. Any other is left as it is, and the answer is False."""
    if not restaurant_is_empty():
        return False
    restock(quantities=opening_stock(set_up_restaurant()), by=SYSTEM, note=OPENING_NOTE)
    return True


def set_up_restaurant() -> dict[str, Ingredient]:
    """All but the stock. Returns the ingredients by their key in the fixtures."""
    categories, ingredients = _load_categories(), _load_ingredients()
    _load_menus(categories["menus"], _load_products(categories, ingredients))
    create_logins()
    for number in range(1, TABLES + 1):
        Table.objects.get_or_create(name=str(number))
    Identity.objects.get_or_create(defaults=IDENTITY)
    return ingredients


def opening_stock(ingredients: Mapping[str, Ingredient]) -> dict[int, int]:
    rows = read_table("ingredients")
    return {ingredients[key].pk: row["opening_packs"] * row["pack_size"] for key, row in rows.items()}


def _load_categories() -> dict[str, Category]:
    categories = {
        slug: Category(**row, slug=slug, display_order=position, image_path=store_picture(f"category-{slug}"))
        for position, (slug, row) in enumerate(read_table("categories").items())
    }
    Category.objects.bulk_create(categories.values())
    return categories


def _load_ingredients() -> dict[str, Ingredient]:
    rows = read_table("ingredients")
    columns = ("name", "name_en", "unit", "pack_size", "pack_label", "low_stock_threshold")
    ingredients = {key: Ingredient(**_only(row, *columns)) for key, row in rows.items()}
    Ingredient.objects.bulk_create(ingredients.values())
    allergens = Allergen.objects.in_bulk(field_name="code")
    IngredientAllergen.objects.bulk_create(
        IngredientAllergen(ingredient=ingredients[key], allergen=allergens[code])
        for key, row in rows.items()
        for code in row["allergens"]
    )
    return ingredients


def _load_products(
    categories: Mapping[str, Category], ingredients: Mapping[str, Ingredient]
) -> dict[str, Product]:
    rows = read_table("products")
    products = {
        key: Product(
            **_only(row, *TEXTS, "price_cents", "vat_rate"),
            category=categories[row["category"]],
            display_order=position,
            image_path=store_picture(f"product-{key}"),
        )
        for position, (key, row) in enumerate(rows.items())
    }
    Product.objects.bulk_create(products.values())
    ProductIngredient.objects.bulk_create(
        _recipe_line(products[key], ingredients[ingredient], line)
        for key, row in rows.items()
        for ingredient, line in row["recipe"].items()
    )
    return products


def _recipe_line(product: Product, ingredient: Ingredient, line: Row) -> ProductIngredient:
    quantity = line.get("quantity", 1)
    return ProductIngredient(
        product=product,
        ingredient=ingredient,
        quantity_normal=quantity,
        quantity_maxi=line.get("maxi", quantity),
        is_removable=line.get("removable", False),
        is_addable="extra_cents" in line,
        extra_price_cents=line.get("extra_cents", 0),
    )


def _load_menus(category: Category, products: Mapping[str, Product]) -> None:
    table = read_table("menus")
    menus = Menu.objects.bulk_create(
        Menu(
            **_only(row, *TEXTS, "price_normal_cents", "price_maxi_cents"),
            category=category,
            burger_product=products[burger],
            display_order=position,
            image_path=store_picture(f"menu-{burger}"),
        )
        for position, (burger, row) in enumerate(table["menus"].items())
    )
    for position, row in enumerate(table["slots"]):
        columns = _only(row, "name", "name_en", "slot_type", "is_required")
        slots = MenuSlot.objects.bulk_create(
            MenuSlot(**columns, menu=menu, display_order=position) for menu in menus
        )
        MenuSlotOption.objects.bulk_create(
            MenuSlotOption(menu_slot=slot, product=products[key], surcharge_cents=surcharge_cents)
            for slot in slots
            for key, surcharge_cents in row["options"].items()
        )


def _only(row: Row, *columns: str) -> dict[str, Any]:
    return {column: row[column] for column in columns}
