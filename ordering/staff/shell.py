"""What every staff screen shares: who is working, and the screens that they can go to."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from rbac.actors import Actor
from rbac.permissions import Perm, Source


@dataclass(frozen=True)
class Screen:
    route: str
    label: StrOrPromise
    icon: str
    permission: Perm
    source: Source

    def is_for(self, actor: Actor) -> bool:
        return actor.can(self.permission) and actor.sees(self.source)


SCREENS = (
    Screen("staff:counter", _("Counter"), "counter", Perm.ORDER_READ, Source.COUNTER),
    Screen("staff:drive", _("Drive"), "bag", Perm.ORDER_READ, Source.DRIVE),
)


def render_staff(
    request: HttpRequest, actor: Actor, template: str, context: Mapping[str, object], *, status: int = 200
) -> HttpResponse:
    """Templates ask for a permission as `can.ORDER_CANCEL`."""
    shell = {
        "actor": actor,
        "can": {permission.name: actor.can(permission) for permission in Perm},
        "screens": [screen for screen in SCREENS if screen.is_for(actor)],
    }
    return render(request, template, {**shell, **context}, status=status)
