"""The offer as one customer sees it: what is left, and what suits their allergen filter."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ordering.basket import Basket, DoorRule
from ordering.cart import Line
from ordering.reports.popularity import best_sellers
from stock.allergens import AllergenTable
from stock.availability import Availability, free_stock
from stock.offer import CategoryOffer, MenuOffer, ProductOffer, load_offer

Article = ProductOffer | MenuOffer


@dataclass(kw_only=True)
class Card:
    id: int | str
    name: str
    picture: str
    price_cents: int
    url: str = ""
    sold_out: bool = False
    best_seller: bool = False
    chosen: bool = False
    suits: bool = True
    avoided: list[str] = field(default_factory=list)  # empty if it fails to suit by declaring nothing


@dataclass
class AllergenLabel:
    avoided: list[str]
    others: list[str]
    declared: bool


class BaseStorefront(ABC):
    """Read in a fixed number of queries. `replacing` is a line being changed: its stock counts as free."""

    def __init__(
        self,
        service_mode: str,
        lines: Mapping[str, Line],
        *,
        avoided: Iterable[str] = (),
        replacing: str = "",
        door_rule: DoorRule | None = None,
    ) -> None:
        self.offer = load_offer()
        self.allergens = AllergenTable.load()
        self.avoided = frozenset(avoided)
        self.best = best_sellers()
        self.basket = Basket(service_mode, lines, self.offer, free_stock(), door_rule)
        self.availability = Availability(self.offer, self.basket.free).after(self.basket.needs(but=replacing))

    @abstractmethod
    def address(self, article: Article) -> str:
        """Where this screen builds a line of the article."""

    def aisles(self) -> list[tuple[CategoryOffer, list[Article]]]:
        """Each category that has something on sale, with its menus and then its products."""
        articles: dict[int, list[Article]] = {}
        everything: list[Article] = [*self.offer.menus.values(), *self.offer.products.values()]
        for article in everything:
            if article.is_on_sale:
                articles.setdefault(article.category_id, []).append(article)
        return [(each, articles[each.id]) for each in self.offer.categories if each.id in articles]

    def card(self, article: Article) -> Card:
        if isinstance(article, MenuOffer):
            price_cents, best_ids = article.price_cents(), self.best.menu_ids
            can_sell = self.availability.can_sell_menu(article)
            suits = self.allergens.menu_suits(article, self.offer, self.avoided)
            parts = [] if suits else self._unavoidable_parts(article)
        else:
            price_cents, best_ids = article.price_cents, self.best.product_ids
            can_sell = self.availability.can_sell_product(article)
            suits, parts = self._suits(article), [article]
        return Card(
            id=article.id,
            name=str(article.name),
            picture=article.picture_url,
            price_cents=price_cents,
            url=self.address(article),
            sold_out=not can_sell,
            best_seller=article.id in best_ids,
            suits=suits,
            avoided=self.label(parts).avoided,
        )

    def label(self, products: Iterable[ProductOffer]) -> AllergenLabel:
        """What is known of one product is still said when another declares nothing."""
        each = [self.allergens.in_products(product) for product in products]
        codes = {code for known in each if known for code in known}
        others = self._names(codes - self.avoided)
        return AllergenLabel(self._names(codes & self.avoided), others, declared=None not in each)

    def avoided_in(self, ingredient_id: int) -> list[str]:
        return self._names(self.allergens.in_ingredient(ingredient_id) & self.avoided)

    def _names(self, codes: Iterable[str]) -> list[str]:
        return [str(allergen) for allergen in self.allergens.named(codes)]

    def _suits(self, product: ProductOffer) -> bool:
        return self.allergens.product_suits(product, self.avoided)

    def _unavoidable_parts(self, menu: MenuOffer) -> list[ProductOffer]:
        """The burger, and the options of each required slot that has no suitable one."""
        parts = [self.offer.products[menu.burger_id]]
        for slot in menu.slots.values():
            options = [self.offer.products[pk] for pk in slot.options if self.offer.products[pk].is_on_sale]
            if slot.is_required and not any(map(self._suits, options)):
                parts += options
        return parts
