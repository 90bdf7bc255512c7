"""Roles: what each may do, whose orders it sees, and where its login leads."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from django.utils.text import slugify
from django.utils.translation import gettext as _

from rbac.actors import ALL_SOURCES, Actor
from rbac.landing import home_screens
from rbac.models import Permission, Role, RoleVisibleSource
from rbac.permissions import Perm
from rbac.services.rights import (
    in_words,
    lock_team,
    managing_roles,
    require_rights,
    rights_of,
    someone_stays_in_charge,
)
from wakdo.db.constraints import caseless
from wakdo.db.transactions import service
from wakdo.errors import Invalid, NotFound


@dataclass(frozen=True, kw_only=True)
class RoleDraft:
    label: str
    permissions: frozenset[str]
    sources: frozenset[str] = ALL_SOURCES
    description: str | None = None
    order_source: str | None = None
    default_route: str | None = None
    is_active: bool = True

    @property
    def rights(self) -> frozenset[str]:
        return self.permissions | self.sources


@service
def add_role(*, draft: RoleDraft, by: Actor) -> Role:
    by.require(Perm.ROLE_MANAGE)
    lock_team()
    require_rights(draft.rights, by=by)
    return _write(Role(code=_unused_code(draft.label)), draft)


@service
def change_role(*, role_id: int, draft: RoleDraft, by: Actor) -> Role:
    by.require(Perm.ROLE_MANAGE)
    with someone_stays_in_charge():
        role = Role.objects.filter(pk=role_id).first()
        if role is None:
            raise NotFound(_("There is no such role."))
        comes_back = draft.is_active and not role.is_active
        require_rights(draft.rights if comes_back else draft.rights - rights_of(role), by=by)
        grantable = _rights_of_all(managing_roles())
        _write(role, draft)
    if lost := grantable - _rights_of_all(managing_roles()):
        message = _("No role that manages roles would keep this, so nobody could give it again: %(rights)s.")
        raise Invalid(message % {"rights": in_words(lost)})
    return role


def _rights_of_all(roles: Iterable[Role]) -> set[str]:
    return {right for role in roles for right in rights_of(role)}


def _write(role: Role, draft: RoleDraft) -> Role:
    _check(role, draft)
    role.label, role.description, role.is_active = draft.label, draft.description, draft.is_active
    role.order_source, role.default_route = draft.order_source, draft.default_route
    role.save()
    role.permissions.set(Permission.objects.filter(code__in=draft.permissions))
    if draft.sources != rights_of(role) & ALL_SOURCES:
        role.visible_sources.all().delete()
        RoleVisibleSource.objects.bulk_create(RoleVisibleSource(role=role, source=s) for s in draft.sources)
    return role


def _check(role: Role, draft: RoleDraft) -> None:
    taken = Role.objects.exclude(pk=role.pk).values_list("label", flat=True)
    if draft.label != role.label and caseless(draft.label) in map(caseless, taken):
        raise Invalid(_("Another role is already called “%(name)s”.") % {"name": draft.label})
    if not draft.sources:  # stored, that would mean all of them
        raise Invalid(_("Tick at least one source of orders."))
    if draft.order_source and draft.order_source not in draft.sources:
        raise Invalid(_("A role must see the orders of the till at which it takes them."))
    bearer = Actor(
        key="", name="", permissions=draft.permissions, sources=draft.sources, order_source=draft.order_source
    )
    if draft.default_route not in (None, role.default_route, *home_screens(bearer)):
        raise Invalid(_("This role couldn’t open that home screen. Choose another, or tick what it needs."))


def _unused_code(label: str) -> str:
    stem = slugify(label)[:32] or "role"
    codes = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(code for code in codes if not Role.objects.filter(code__iexact=code).exists())
