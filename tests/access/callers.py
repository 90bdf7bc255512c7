"""Everyone who may knock at a route, with the design's permission table written out apart from the code."""

from dataclasses import dataclass, field
from http.cookies import SimpleCookie

from django.test import Client

from rbac.actors import SYSTEM
from rbac.models import Permission, Role, User
from rbac.tokens import create_token, revoke_token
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
    """`meets` holds the rules that let them in: permissions, `login`, a kind of device, or a token's."""

    name: str
    meets: set = field(default_factory=set)
    sources: tuple = ALL_SOURCES
    cookies: SimpleCookie = field(default_factory=SimpleCookie)
    headers: dict = field(default_factory=dict)

    def is_let_in_by(self, rule):
        return any({"public", *self.meets} >= set(way.split("&")) for way in rule.split("|"))

    def is_refused_with(self, rule):
        if rule in ("kiosk", "board"):
            return "pair"
        is_known = ("token" if rule.startswith("token:") else "login") in self.meets
        return "403" if is_known else "login"

    def tries(self, rule):
        """Away from the API, the strongest token stands for them all."""
        return rule.startswith("token:") or not self.headers or self.name == "admin token"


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
    callers += [_token(code, *rights) for code, rights in (ROLES | INVENTED_ROLES).items()]
    revoked, headers = _token_of("admin")
    revoke_token(token_id=revoked.pk, by=SYSTEM)
    callers.append(Caller("revoked token", headers=headers))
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


def _token(code, permissions, sources):
    meets = {"token", *(f"token:{permission}" for permission in permissions)}
    return Caller(f"{code} token", meets, sources, headers=_token_of(code)[1])


def _token_of(code):
    token, secret = create_token(name=code, role=Role.objects.get(code=code), by=SYSTEM)
    return token, {"Authorization": f"Bearer {secret}", "Idempotency-Key": "walk"}


def _session_of(user):
    client = Client()
    client.force_login(user)
    return client.cookies
