from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend

from rbac.models import User


class RoleBackend(ModelBackend):
    """Asked at login and again on every request, so a deactivation takes effect at once."""

    def user_can_authenticate(self, user: Any) -> bool:
        return bool(user.is_active and user.role.is_active and (settings.WAKDO_DEMO or not user.is_demo))

    def get_user(self, user_id: int) -> User | None:
        user = User.objects.select_related("role").filter(pk=user_id).first()
        return user if user and self.user_can_authenticate(user) else None
