"""The one place that decides who is at the kiosk's screens."""

from dataclasses import dataclass

from django.http import HttpRequest

from ordering.models.terminals import Terminal
from ordering.terminals.selectors import terminal_at
from rbac.actors import Actor
from rbac.devices import paired_as
from rbac.models import DeviceKind
from rbac.permissions import Source


@dataclass(frozen=True)
class Visitor:
    """Where a customer orders from. It outlasts their visit."""

    key: str
    name: str = ""
    device_id: int | None = None

    @property
    def actor(self) -> Actor:
        return Actor.customer(self.key, name=self.name)

    @property
    def terminal(self) -> Terminal | None:
        return terminal_at(Source.KIOSK, kiosk_id=self.device_id)


def identify(request: HttpRequest) -> Visitor:
    """Always a customer: a staff login in the same browser lends the kiosk no rights."""
    if kiosk := paired_as(request, DeviceKind.KIOSK):
        return Visitor(kiosk.actor.key, kiosk.device.name, kiosk.device.pk)
    return Visitor("kiosk")  # only demo mode lets an unpaired browser this far
