from ordering.admin import closings, drawers, identity, journal, orders, printers, reports, terminals

__all__ = ["closings", "drawers", "identity", "journal", "orders", "printers", "reports", "terminals"]
