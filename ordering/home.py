from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from ordering.demo.logins import DEMO_PASSWORD
from rbac.access import public
from rbac.models import User

KIOSK = "/kiosk/"


@public
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """The kiosk; in demo mode, a way into every screen."""
    if not settings.WAKDO_DEMO:
        return redirect(KIOSK)
    logins = User.objects.filter(is_demo=True, is_active=True, role__is_active=True).select_related("role")
    context = {"kiosk": KIOSK, "logins": logins.order_by("role_id"), "password": DEMO_PASSWORD}
    return render(request, "home.html", context)
