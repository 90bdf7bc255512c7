from ordering.admin import orders, reports

__all__ = ["orders", "reports"]
