from rbac.admin import devices

__all__ = ["devices"]
