import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError

from rbac.models import User
from stock.models import Ingredient
from tests.schema.sql import insert, model_of, new_id

pytestmark = pytest.mark.django_db

NAMES = [
    ("category", "name"),
    ("category", "slug"),
    ("ingredient", "name"),
    ("role", "code"),
    ("user", "email"),
]
SAME = [
    ("Cheddar", "cHEDDAR"),
    ("Épices", "épices"),
    ("Sel", "Sel "),
    ("àâäæçéèêëîïôöœùûüÿ", "ÀÂÄÆÇÉÈÊËÎÏÔÖŒÙÛÜŸ"),
    ("Jalapeño", "JALAPEÑO"),
]


@pytest.mark.parametrize(("table", "name"), NAMES)
def test_the_database_ignores_letter_case_and_heeds_accents(table, name):
    for first, second in SAME:
        insert(table, **{name: first})
        with pytest.raises(IntegrityError):
            insert(table, **{name: second})
    for different in ["Pâte", "Pâté", "Pate"]:
        insert(table, **{name: different})


@pytest.mark.parametrize(("table", "name"), NAMES)
def test_validation_names_the_field_and_lets_a_row_keep_its_own_name(table, name):
    rows = model_of(table).objects
    holder, other = rows.get(pk=new_id(table, **{name: "Épices"})), rows.get(pk=new_id(table))
    for row in (holder, other):
        setattr(row, name, "éPICES")
    holder.validate_constraints()
    with pytest.raises(ValidationError) as refusal:
        other.validate_constraints()
    assert list(refusal.value.message_dict) == [name]


@pytest.mark.parametrize(
    ("first", "second"), [*SAME, ("Şiş", "şIŞ"), ("Борщ", "БОРЩ"), ("Crème", "Cre\u0300me")]
)
def test_a_form_refuses_a_taken_name_once_in_any_alphabet(first, second):
    insert("ingredient", name=first)
    with pytest.raises(ValidationError) as refusal:
        Ingredient(name=second, unit="g").full_clean()
    assert refusal.value.message_dict == {"name": ["Ingredient with this Name already exists."]}


@pytest.mark.parametrize("stored", ["Chef@Wakdo.example", "chef@CAFÉ.example", "chef@café.example"])
def test_a_login_is_found_whatever_the_case_it_was_stored_or_typed_in(stored):
    pk = new_id("user", email=stored)
    for typed in (stored.lower(), stored.upper(), f" {stored} "):
        assert User.objects.get_by_natural_key(typed).pk == pk
    with pytest.raises(User.DoesNotExist):
        User.objects.get_by_natural_key("chef@cafe.example")
