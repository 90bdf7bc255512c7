"""Adds the recipe, and the allergens and shortages that follow from it, to the products' pages."""

from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.contrib import admin
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.admin.forms import Rows
from catalogue.admin.products import ProductAdmin
from catalogue.models import Product
from rbac.actors import Actor
from rbac.backoffice.fields import EurosField
from rbac.backoffice.lists import badge
from stock.allergens import AllergenTable
from stock.availability import Availability
from stock.models import Ingredient, ProductIngredient
from stock.offer import load_offer_for
from stock.services.recipes import Portion, check_recipe, recipe_of, set_recipe
from wakdo.limits import MAX_PRICE_CENTS

INPUT = {"class": "bo-input"}


class PortionForm(forms.Form):
    ingredient_id = forms.TypedChoiceField(label=_("Ingredient"), coerce=int, widget=forms.Select(INPUT))
    quantity_normal = forms.IntegerField(label=_("Quantity"), initial=1, widget=forms.NumberInput(INPUT))
    quantity_maxi = forms.IntegerField(
        label=_("In a Maxi menu"),
        required=False,
        widget=forms.NumberInput({**INPUT, "placeholder": _("Same")}),
    )
    is_removable = forms.BooleanField(label=_("Can be removed"), required=False)
    is_addable = forms.BooleanField(label=_("Sold as an extra"), required=False)
    extra_price_cents = EurosField(
        label=_("Price of the extra (€)"),
        at_most=MAX_PRICE_CENTS,
        required=False,
        widget=forms.TextInput({**INPUT, "inputmode": "decimal", "placeholder": "0"}),
    )

    def __init__(self, *args: Any, ingredients: list[tuple[Any, str]], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["ingredient_id"].choices = ingredients  # type: ignore[attr-defined]
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label

    def clean(self) -> None:
        if not self.errors:
            for field, message in list(self.portion().faults()):
                self.add_error(field, message)

    def portion(self) -> Portion:
        typed = {name: self.cleaned_data[name] for name in self.base_fields}
        unless_typed = {"quantity_maxi": typed["quantity_normal"], "extra_price_cents": 0}
        return Portion(**unless_typed | {name: value for name, value in typed.items() if value is not None})


class RecipeRows(Rows):
    template = "catalogue/recipe.html"
    at_fault = _("The recipe needs correcting: see below.")

    @cached_property
    def ingredients(self) -> list[tuple[Any, str]]:
        inactive = gettext("%(name)s, inactive")
        return [
            (pk, f"{name} ({unit})" if is_active else inactive % {"name": name})
            for pk, name, unit, is_active in Ingredient.objects.order_by("name__alphabetical").values_list(
                "pk", "name", "unit", "is_active"
            )
        ]

    def allergens(self) -> dict[str, Any]:
        """The page works out the product's allergens from these as the recipe is typed."""
        table = AllergenTable.load()
        return {
            "names": {code: str(allergen) for code, allergen in table.allergens.items()},
            "byIngredient": {pk: sorted(codes) for pk, codes in table.by_ingredient.items()},
        }

    def saved_rows(self) -> list[dict[str, Any]]:
        return [
            vars(portion)
            | ({"quantity_maxi": None} if portion.quantity_maxi == portion.quantity_normal else {})
            | {"extra_price_cents": portion.extra_price_cents or None}
            for portion in (recipe_of(self.entry.pk) if self.entry.pk else ())
        ]

    def get_form_kwargs(self, index: int | None) -> dict[str, Any]:
        return {"ingredients": [("", gettext("Choose an ingredient")), *self.ingredients]}

    def portions(self) -> list[Portion]:
        return [row.portion() for row in self.forms if row.cleaned_data and not row.cleaned_data["DELETE"]]

    def check(self) -> None:
        check_recipe(self.portions())

    def save(self, *, by: Actor, is_new: bool) -> None:
        set_recipe(product_id=self.entry.pk, portions=self.portions(), by=by, product_is_new=is_new)


class RecipeFilter(admin.SimpleListFilter):
    title = _("recipe")
    parameter_name = "has_recipe"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("yes", _("With a recipe")), ("no", _("Without a recipe"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        has_recipe = Exists(ProductIngredient.objects.filter(product=OuterRef("pk")))
        wanted = {"yes": has_recipe, "no": ~has_recipe}.get(self.value() or "")
        return queryset if wanted is None else queryset.filter(wanted)


admin.site.unregister(Product)


@admin.register(Product)
class ProductWithRecipeAdmin(ProductAdmin):
    rows: ClassVar[Any] = forms.formset_factory(PortionForm, RecipeRows, extra=0, can_delete=True)
    list_display = ("pictured_name", "category_name", "price", "vat_rate", "allergens", "state")
    list_filter = (*ProductAdmin.list_filter, RecipeFilter)

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        """Reads recipes, allergens and stock once for the whole page."""
        changelist = super().get_changelist_instance(request)
        offer = load_offer_for(menu_ids=(), product_ids=[product.pk for product in changelist.result_list])
        table, availability = AllergenTable.load(), Availability.now(offer)
        for product in changelist.result_list:
            offered = offer.products.get(product.pk)
            codes = table.in_products(offered) if offered else None
            product.allergens = None if codes is None else table.named(codes)
            product.is_sold_out = offered and not availability.can_sell_product(offered)
        return changelist

    @admin.display(description=_("allergens"))
    def allergens(self, product: Any) -> str:
        if product.allergens is None:
            return badge(gettext("Not declared"), "amber")
        return ", ".join(map(str, product.allergens)) or gettext("None of the 14")

    def obstacle(self, article: Any) -> str:
        return gettext("Sold out") if article.is_sold_out else ""
