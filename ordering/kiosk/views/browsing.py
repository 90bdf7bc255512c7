"""The catalogue, and the table of its allergens."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ordering.kiosk.pages import KioskRequest, kiosk_view, show
from ordering.kiosk.storefront import Shelf, Storefront
from ordering.kiosk.views.visiting import page_or_home
from ordering.summary import summarise
from stock.allergens import AllergenTable
from stock.offer import ProductOffer


@kiosk_view("GET")
def browse(request: KioskRequest, category_id: int | None = None) -> HttpResponse:
    """Without a category, the one last looked at."""
    visit, front = request.visit, Storefront(request.visit)
    aisles = {category.id: (category, articles) for category, articles in front.aisles()}
    if category_id in aisles:
        visit.category_id = category_id
    elif category_id is not None:
        visit.problems.append(_("This category is no longer on sale."))
    category, articles = aisles.get(visit.category_id or 0) or next(iter(aisles.values()), (None, []))
    context = {
        "categories": [category for category, _articles in aisles.values()],
        "category": category,
        "shelf": Shelf.of([front.card(article) for article in articles]),
        "basket": front.basket,
        "lines": summarise(front),
        "added": visit.added,
    }
    visit.added, visit.drafts = "", {}
    return show(request, "browse", context)


@kiosk_view("GET", "POST", needs_cart=False)
def allergens(request: KioskRequest) -> HttpResponse:
    if request.method == "POST":
        ticked = request.POST.getlist("avoid")
        request.visit.avoided = [allergen.code for allergen in AllergenTable.load().named(ticked)]
        return redirect(page_or_home(request, request.POST.get("back", "")))

    front = Storefront(request.visit)
    table, sections = front.allergens, []
    for category, articles in front.aisles():
        if rows := [(each.name, _cells(each, table)) for each in articles if isinstance(each, ProductOffer)]:
            sections.append((category.name, rows))
    back_url = page_or_home(request, request.GET.get("back", ""))
    context = {"allergens": list(table.allergens.values()), "sections": sections, "back_url": back_url}
    return show(request, "allergens", context)


def _cells(product: ProductOffer, table: AllergenTable) -> list[bool]:
    """One for each allergen, or none at all if the product declares nothing."""
    codes = table.in_products(product)
    return [] if codes is None else [code in codes for code in table.allergens]
