"""Finds what a row names. A ValueError gives the cause when that can't be told."""

from django.utils.translation import gettext

from catalogue.models import Product
from stock.models import Ingredient
from stock.sheets.cells import quoted
from stock.sheets.names import ByName, name_key


def find_product(
    products: ByName[Product], name: str, *, number: int | None, category: str | None = None
) -> Product | None:
    """Products may share a name. Their number, or else their category, then tells them apart."""
    namesakes = products.all(name)
    found = [product for product in namesakes if product.archived_at is None]
    if namesakes and not found:
        raise ValueError(
            gettext("“%(text)s” is archived. Restore it first, or remove the row.") % quoted(name)
        )
    if len(found) < 2:
        return found[0] if found else None
    if number:
        found = [product for product in found if product.pk == number]
    elif category:
        found = [product for product in found if name_key(product.category.name) == name_key(category)]
    if len(found) != 1:
        message = gettext("Several products are named “%(text)s”. Start from an export, which numbers them.")
        raise ValueError(message % quoted(name))
    return found[0]


def get_ingredient(ingredients: ByName[Ingredient], name: str) -> Ingredient:
    if ingredient := ingredients.closest(name):
        return ingredient
    raise ValueError(gettext("No ingredient is named “%(text)s”.") % quoted(name))
