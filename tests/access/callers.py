"""Everyone who may knock at a route, with the design's permission table written out apart from the code."""

from dataclasses import dataclass, field
from http.cookies import SimpleCookie

from django.test import Client

from rbac.models import Permission, Role, User
from tests.factories import UserFactory, pair

EVERY_ROLE = {"product.read", "menu.read", "stock.read", "stock.count", "order.read"}
MANAGING = {
    *("product.create", "product.update", "menu.create", "menu.update", "category.manage"),
    *("ingredient.manage", "stock.manage", "user.read", "stats.read"),
}
SELLING = {"order.create", "order.deliver", "order.cancel"}
OWNING = {"product.delete", "menu.delete", "user.create", "user.update", "user.deactivate", "role.manage"}
ALL_SOURCES = ("kiosk", "counter", "drive")

# Permissions, and the sources whose orders the role sees.
ROLES = {
    "admin": (EVERY_ROLE | MANAGING | SELLING | OWNING, ALL_SOURCES),
    "manager": (EVERY_ROLE | MANAGING, ALL_SOURCES),
    "kitchen": (EVERY_ROLE, ALL_SOURCES),
    "counter": (EVERY_ROLE | SELLING, ("kiosk", "counter")),
    "drive": (EVERY_ROLE | SELLING, ("drive",)),
}
# The runner has a part of each group above, which no built-in role has.
INVENTED_ROLES = {
    "runner": ({"order.read", "order.deliver", "stock.read", "stats.read", "user.create"}, ("counter",)),
    "newcomer": (set(), ALL_SOURCES),
}


@dataclass
class Caller:
    """`meets` holds the rules that let them in: permissions, `login`, or a kind of device."""

    name: str
    meets: set = field(default_factory=set)
    sources: tuple = ALL_SOURCES
    cookies: SimpleCookie = field(default_factory=SimpleCookie)
    headers: dict = field(default_factory=dict)

    def is_let_in_by(self, rule):
        return any({"public", *self.meets} >= set(way.split("&")) for way in rule.split("|"))


def everyone():
    for code, rights in INVENTED_ROLES.items():
        _invent_role(code, *rights)
    callers = [
        Caller(code, {"login", *permissions}, sources, _session_of(UserFactory(role_code=code)))
        for code, (permissions, sources) in (ROLES | INVENTED_ROLES).items()
    ]
    leaver = UserFactory(role_code="admin")
    callers += [Caller("no login"), Caller("deactivated admin", cookies=_session_of(leaver))]
    User.objects.filter(pk=leaver.pk).update(is_active=False)
    callers += [_device("kiosk"), _device("board"), _device("kitchen", role_code="kitchen")]
    return {caller.name: caller for caller in callers}


def _invent_role(code, permissions, sources):
    role = Role.objects.create(code=code, label=code.title())
    role.permissions.set(Permission.objects.filter(code__in=permissions))
    for source in sources:
        role.visible_sources.create(source=source)


def _device(kind, **options):
    client = Client()
    pair(client, kind, **options)
    if kind == "kiosk":  # without a visit, most of its pages would only redirect
        client.post("/kiosk/start/", {"service_mode": "takeaway"})
    return Caller(f"paired {kind}", {kind}, cookies=client.cookies)


def _session_of(user):
    client = Client()
    client.force_login(user)
    return client.cookies
