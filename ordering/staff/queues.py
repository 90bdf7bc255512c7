"""The orders screen: live queues, and beside them a panel that shows one thing at a time."""

from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from ordering.staff.live import answer_poll, orders_etag
from ordering.staff.selectors import open_orders, queues_of
from ordering.staff.shell import render_staff
from rbac.access import requires
from rbac.actors import Actor
from rbac.permissions import Perm
from wakdo.errors import Invalid, Refusal


@require_safe
@requires(Perm.ORDER_READ)
def screen(request: HttpRequest, actor: Actor) -> HttpResponse:
    return render_panel(request, actor, "find", {})


@require_safe
@requires(Perm.ORDER_READ)
def poll(request: HttpRequest, actor: Actor) -> HttpResponse:
    return answer_poll(
        request,
        _etag(actor),
        lambda: render_staff(request, actor, "staff/orders/queues.html", {"queues": queues_of(actor)}),
    )


def render_panel(
    request: HttpRequest,
    actor: Actor,
    name: str,
    context: Mapping[str, object],
    *,
    refusal: Refusal | None = None,
) -> HttpResponse:
    """The panel alone for htmx, and the whole screen around it for anyone else."""
    template = f"staff/orders/{name}.html"
    context = {**context, "refusal": refusal}
    if "HX-Request" not in request.headers:
        context = {**context, "panel": template, "etag": _etag(actor), "queues": queues_of(actor)}
        template = "staff/orders/screen.html"
    status = 200 if refusal is None else 422 if isinstance(refusal, Invalid) else 409
    return render_staff(request, actor, template, context, status=status)


def _etag(actor: Actor) -> str:
    return orders_etag(open_orders(actor), sorted(actor.permissions))
