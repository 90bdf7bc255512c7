from rbac.models.roles import Permission, Role, RolePermission, RoleVisibleSource
from rbac.models.users import User

__all__ = ["Permission", "Role", "RolePermission", "RoleVisibleSource", "User"]
