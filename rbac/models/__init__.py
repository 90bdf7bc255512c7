from rbac.models.changes import Change, ChangeKind
from rbac.models.roles import Permission, Role, RolePermission, RoleVisibleSource
from rbac.models.users import User

__all__ = ["Change", "ChangeKind", "Permission", "Role", "RolePermission", "RoleVisibleSource", "User"]
