from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import views as auth_views
from django.urls import is_valid_path
from django.utils.http import url_has_allowed_host_and_scheme

from rbac.forms import LoginForm
from rbac.models import User

# For a role whose `default_route` is empty or isn't a page of this site.
FALLBACK_ROUTE = "/counter/orders"


def is_page_here(address: str) -> bool:
    return (
        address.startswith("/")
        and url_has_allowed_host_and_scheme(address, allowed_hosts=None)
        and bool(is_valid_path(urlsplit(address).path))
    )


class LoginView(auth_views.LoginView):
    form_class = LoginForm
    template_name = "rbac/login.html"

    def get_context_data(self, **context: object) -> dict[str, object]:
        return super().get_context_data(demo=settings.WAKDO_DEMO, **context)

    def get_redirect_url(self) -> str:
        asked = super().get_redirect_url()
        return asked if is_page_here(asked) else ""

    def get_default_redirect_url(self) -> str:
        user = self.request.user
        route = user.role.default_route if isinstance(user, User) else None
        return route if route and is_page_here(route) else FALLBACK_ROUTE
