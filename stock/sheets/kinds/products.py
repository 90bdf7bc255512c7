from collections import defaultdict
from itertools import chain, count

from django.utils.text import slugify
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.models import Category, Product
from rbac.actors import Actor
from rbac.models import ChangeKind
from rbac.permissions import Perm
from stock.sheets.cells import Price, Rate, Text, Whole, YesNo
from stock.sheets.columns import Blank, Column, tabulate, values_of
from stock.sheets.kinds.matching import find_product
from stock.sheets.names import ByName, name_key
from stock.sheets.plans import Edit, Plan
from stock.sheets.saving import save_edits
from stock.sheets.tables import Row
from stock.sheets.writing import Rows
from wakdo.limits import MAX_ID


class CategoryName(Text):
    """Read as a name, which the plan then replaces with the category."""

    def export(self, value: Category) -> str:
        return value.name

    def same(self, stored: object, read: object) -> bool:
        return stored == read


NEEDED = Blank.IS_A_FAULT
PARAGRAPHS = Text(16_000, lines=True)  # four bytes each still fit MariaDB's TEXT

CATEGORY = Column(
    "category",
    "Catégorie",
    _("category"),
    CategoryName(60),
    field="category",
    blank=NEEDED,
    synonyms="famille",
)
NAME = Column(
    "name",
    "Nom",
    _("name"),
    Text(120),
    blank=NEEDED,
    synonyms="product, produit, product name, nom du produit, libellé, désignation",
)
PRICE = Column(
    "price",
    "Prix",
    _("price"),
    Price(1),
    field="price_cents",
    blank=NEEDED,
    synonyms="prix TTC, prix de vente, tarif",
)
VAT = Column(
    "vat_rate", "TVA", _("VAT"), Rate(), field="vat_rate", blank=NEEDED, synonyms="VAT, taux de TVA, taux TVA"
)
NUMBER = Column("product_id", "N° de produit", _("product number"), Whole(1, MAX_ID), synonyms="id")
COLUMNS = [
    CATEGORY,
    NAME,
    PRICE,
    VAT,
    Column(
        "available",
        "En vente",
        _("on sale"),
        YesNo(),
        field="is_available",
        synonyms="is_available, on sale, disponible",
    ),
    Column(
        "position",
        "Position",
        _("position"),
        Whole(0),
        field="display_order",
        synonyms="display_order, ordre",
    ),
    Column(
        "description", "Description", _("description"), PARAGRAPHS, field="description", blank=Blank.CLEARS
    ),
    Column(
        "name_en",
        "Nom anglais",
        _("English name"),
        Text(120),
        field="name_en",
        blank=Blank.CLEARS,
        synonyms="English name",
    ),
    Column(
        "description_en",
        "Description anglaise",
        _("English description"),
        PARAGRAPHS,
        field="description_en",
        blank=Blank.CLEARS,
        synonyms="English description",
    ),
]


class ProductsPlan(Plan):
    code = "products"
    title = _("Products")
    advice = _("A new name creates a product, and its category if need be. Prices include VAT.")
    columns = [*COLUMNS, NUMBER]
    keys = [NAME]
    import_requires = Perm.PRODUCT_UPDATE
    export_requires = [Perm.STATS_READ, Perm.PRODUCT_READ]

    @classmethod
    def export(cls) -> Rows:
        products = (
            Product.objects.filter(archived_at=None)
            .select_related("category")
            .order_by("category__display_order", "category_id", "display_order", "pk")
        )
        return tabulate(
            cls.columns if ByName(products).has_namesakes else COLUMNS,
            ({**values_of(product, COLUMNS), NAME: product.name, NUMBER: product.pk} for product in products),
        )

    @classmethod
    def lock(cls) -> None:
        # The categories too, or two imports at once could both create one product.
        for model in (Category, Product):
            list(model.objects.select_for_update().order_by("pk").values_list("pk"))

    def load(self) -> None:
        categories = list(Category.objects.all())
        self.categories = ByName(categories)
        self.slugs = {category.slug.casefold() for category in categories}
        products = list(Product.objects.select_related("category"))
        self.products = ByName(products)
        # By category's name for products, and under None for the categories themselves.
        self.last_positions: dict[str | None, int] = defaultdict(int)
        for entry in chain[Category | Product](categories, products):
            shelf = entry.category.name if isinstance(entry, Product) else None
            self.last_positions[shelf] = max(self.last_positions[shelf], entry.display_order)

    def _next_position(self, shelf: str | None) -> int:
        self.last_positions[shelf] = min(self.last_positions[shelf] + 1, 65_535)
        return self.last_positions[shelf]

    def consider(self, row: Row) -> None:
        name, category = row.values[NAME], row.values.get(CATEGORY)
        try:
            product = find_product(self.products, name, number=row.values.get(NUMBER), category=category)
        except ValueError as error:
            return self.fault(row, NAME, str(error))
        if self.is_repeat(row, product.pk if product else name_key(name)):
            return None
        if category:
            row = row.replacing(
                CATEGORY, self.categories.closest(category) or self._new_category(row, category)
            )
        if product:
            return self.update(row, product.name, product, values_of(product, COLUMNS))
        self.also_requires.add(Perm.PRODUCT_CREATE)
        self.require_for_new(row, [CATEGORY, PRICE, VAT])
        position = self._next_position(row.values[CATEGORY].name) if category else 0
        return self.create(row, name, Product(name=name, display_order=position))

    def _new_category(self, row: Row, name: str) -> Category:
        stem = slugify(name.casefold().replace("œ", "oe"))[:50] or "category"
        slug = stem
        if slug in self.slugs:
            slug = next(free for n in count(len(self.slugs)) if (free := f"{stem}-{n}") not in self.slugs)
        self.slugs.add(slug)
        category = Category(name=name, slug=slug, display_order=self._next_position(None))
        self.categories.add(category)
        self.also_requires.add(Perm.CATEGORY_MANAGE)
        self.edits.append(
            Edit(row.number, ChangeKind.CREATED, name, category, remark=gettext("New category"))
        )
        return category

    def apply(self, by: Actor) -> None:
        for model in (Category, Product):
            save_edits(model, [edit for edit in self.edits if isinstance(edit.subject, model)], by=by)
