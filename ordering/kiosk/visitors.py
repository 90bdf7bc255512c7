"""The one place that decides who is at the kiosk's screens."""

from dataclasses import dataclass

from django.http import HttpRequest

from rbac.actors import Actor
from rbac.devices import paired_as
from rbac.models import DeviceKind


@dataclass(frozen=True)
class Visitor:
    """Where a customer orders from. It outlasts their visit."""

    key: str
    name: str = ""

    @property
    def actor(self) -> Actor:
        return Actor.customer(self.key, name=self.name)


def identify(request: HttpRequest) -> Visitor:
    """Always a customer: a staff login in the same browser lends the kiosk no rights."""
    if kiosk := paired_as(request, DeviceKind.KIOSK):
        return Visitor(kiosk.actor.key, kiosk.device.name)
    return Visitor("kiosk")  # only demo mode lets an unpaired browser this far
