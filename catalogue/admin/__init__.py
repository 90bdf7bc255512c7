from catalogue.admin import arranging, categories, menus, products

__all__ = ["arranging", "categories", "menus", "products"]
