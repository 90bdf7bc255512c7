from stock.admin import counts, deliveries, history, ingredients, lots, recipes, reorder, sheets, waste

__all__ = ["counts", "deliveries", "history", "ingredients", "lots", "recipes", "reorder", "sheets", "waste"]
