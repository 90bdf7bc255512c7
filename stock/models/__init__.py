from stock.models.ingredients import Allergen, Ingredient, IngredientAllergen, ProductIngredient
from stock.models.movements import MovementType, Reason, Reservation, StockAlert, StockMovement

__all__ = [
    "Allergen",
    "Ingredient",
    "IngredientAllergen",
    "MovementType",
    "ProductIngredient",
    "Reason",
    "Reservation",
    "StockAlert",
    "StockMovement",
]
