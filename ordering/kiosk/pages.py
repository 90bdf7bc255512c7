"""What every kiosk page shares: who may open it, its visit and its language."""

from collections.abc import Callable, Iterable
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.views.decorators.http import require_http_methods

from ordering.kiosk.visitors import Visitor, identify
from ordering.kiosk.visits import DELAYS, Visit, VisitStore
from rbac.access import paired
from rbac.models import DeviceKind
from wakdo import limits

View = Callable[..., HttpResponse]

LIMITS = {
    "extra": limits.MAX_EXTRAS_OF_A_KIND,
    "quantity": limits.MAX_LINE_QUANTITY,
    "note": limits.MAX_NOTE_LENGTH,
}


class KioskRequest(HttpRequest):
    visitor: Visitor
    visit: Visit


def kiosk_view(*methods: str, needs_cart: bool = True) -> Callable[[View], View]:
    """With `needs_cart`, a customer whose visit is over is sent to its last page or to the first."""

    def decorate(view: View) -> View:
        @paired(DeviceKind.KIOSK)
        @require_http_methods([*methods, "HEAD"] if "GET" in methods else list(methods))
        @wraps(view)
        def serve(request: KioskRequest, **kwargs: Any) -> HttpResponse:
            store = VisitStore(request)
            visit = store.visit
            request.visitor, request.visit = identify(request), visit
            language = visit.language or translation.get_language()
            with translation.override(language):
                if needs_cart and not visit.is_ordering:
                    response: HttpResponse = _turn_away(visit)
                else:
                    response = view(request, **kwargs)
            response["Content-Language"] = language
            store.save(response)
            return response

        return serve

    return decorate


def _turn_away(visit: Visit) -> HttpResponse:
    return redirect("kiosk:done") if visit.order_id else redirect(f"{reverse('kiosk:welcome')}?expired")


def show(
    request: KioskRequest, template: str, context: dict[str, Any], *, refused: Iterable[str] = ()
) -> HttpResponse:
    """`refused` says why this request was not carried out; what the last one left to say is shown too."""
    visit, refused = request.visit, list(refused)
    problems, visit.problems = [*visit.problems, *refused], []
    other_language = "en" if translation.get_language() == "fr" else "fr"
    shared = {
        "visit": visit,
        "problems": list(dict.fromkeys(problems)),
        "other_language": translation.get_language_info(other_language),
        "delays": DELAYS,
        "limits": LIMITS,
    }
    status = HTTPStatus.UNPROCESSABLE_ENTITY if refused else HTTPStatus.OK
    return render(request, f"kiosk/{template}.html", shared | context, status=status)
