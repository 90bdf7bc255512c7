from rbac.admin import activity, devices, roles, tokens, users

__all__ = ["activity", "devices", "roles", "tokens", "users"]
