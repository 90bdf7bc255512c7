from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth import logout
from django.contrib.auth import views as auth_views
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import is_valid_path
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from rbac.access import public
from rbac.devices import SCREENS, give_secret
from rbac.forms import LoginForm
from rbac.models import DeviceKind, User
from rbac.pairing import TooManyGuesses, pair_device
from wakdo.errors import Refusal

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


@public
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def pair(request: HttpRequest) -> HttpResponse:
    context = {"kind": request.GET.get("as")}
    if request.method != "POST":
        return render(request, "rbac/pair.html", context)
    try:
        device, secret = pair_device(code=request.POST.get("code", ""), address=request.META["REMOTE_ADDR"])
    except Refusal as refusal:
        status = 429 if isinstance(refusal, TooManyGuesses) else 422
        return render(request, "rbac/pair.html", {**context, "refusal": refusal.message}, status=status)
    # Whoever set the screen up must not leave their login on it.
    logout(request)
    response = redirect(SCREENS[DeviceKind(device.kind)])
    give_secret(response, device.kind, secret)
    return response
