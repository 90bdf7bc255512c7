"""What migrations load."""

import pytest

from rbac.models import Permission, Role, User
from rbac.permissions import Perm
from stock.models import Allergen

pytestmark = pytest.mark.django_db

HOLDERS = {
    "product.read menu.read stock.read stock.count order.read": "admin manager kitchen counter drive",
    "product.create product.update menu.create menu.update category.manage": "admin manager",
    "ingredient.manage stock.manage user.read stats.read": "admin manager",
    "order.create order.deliver order.cancel": "admin counter drive",
    "product.delete menu.delete user.create user.update user.deactivate role.manage": "admin",
}
ALLERGENS = (
    "gluten crustaceans eggs fish peanuts soybeans milk nuts celery mustard sesame sulphites lupin molluscs"
)


def test_the_fourteen_allergens_are_named_in_both_languages():
    allergens = Allergen.objects.order_by("id")
    assert [allergen.code for allergen in allergens] == ALLERGENS.split()
    assert all(allergen.name and allergen.name_en for allergen in allergens)


def test_the_twenty_three_permissions_are_held_by_the_right_roles():
    expected = {code: set(roles.split()) for codes, roles in HOLDERS.items() for code in codes.split()}
    assert len(expected) == 23
    assert {p.code: {role.code for role in p.roles.all()} for p in Permission.objects.all()} == expected
    assert set(Perm.values) == set(expected)


def test_the_five_roles_have_their_home_their_source_and_their_view():
    assert {
        role.code: (role.default_route, role.order_source, {row.source for row in role.visible_sources.all()})
        for role in Role.objects.filter(is_active=True)
    } == {
        "admin": ("/admin/dashboard", None, set()),
        "manager": ("/admin/stats", None, set()),
        "kitchen": ("/kitchen/display", None, {"kiosk", "counter", "drive"}),
        "counter": ("/counter/orders", "counter", {"kiosk", "counter"}),
        "drive": ("/drive/orders", "drive", {"drive"}),
    }


def test_there_is_no_login_to_begin_with():
    assert not User.objects.exists()
