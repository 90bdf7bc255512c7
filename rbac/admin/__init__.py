from rbac.admin import activity, devices, roles, users

__all__ = ["activity", "devices", "roles", "users"]
