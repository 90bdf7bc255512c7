from stock.admin import counts, deliveries, ingredients, lots, recipes, reorder, sheets, waste

__all__ = ["counts", "deliveries", "ingredients", "lots", "recipes", "reorder", "sheets", "waste"]
