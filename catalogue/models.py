from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from wakdo.db.constraints import UniqueIgnoringCase, check, one_of
from wakdo.db.fields import SMALL, CodeField, NameField
from wakdo.db.timestamps import Timestamped
from wakdo.limits import MAX_PRICE_CENTS
from wakdo.money import VatRate

PRICE_RANGE = [MinValueValidator(1), MaxValueValidator(MAX_PRICE_CENTS)]
VAT_RATES = [(VatRate.FULL.value, _("10%")), (VatRate.REDUCED.value, _("5.5%"))]


class Format(models.TextChoices):
    NORMAL = "normal", _("Normal")
    MAXI = "maxi", _("Maxi")


class SlotType(models.TextChoices):
    DRINK = "drink", _("Drink")
    SIDE = "side", _("Side")
    SAUCE = "sauce", _("Sauce")
    DESSERT = "dessert", _("Dessert")
    EXTRA = "extra", _("Extra")


class Displayed(Timestamped):
    """What the kiosk shows with a picture, in the manager's order."""

    image_path = models.FileField(_("picture"), max_length=255, upload_to="pictures", null=True, blank=True)
    display_order = models.PositiveSmallIntegerField(
        _("position"), default=0, db_default=0, validators=[SMALL]
    )

    class Meta:
        abstract = True


class Category(Displayed):
    name = NameField(_("name"), max_length=60, unique=True)
    name_en = models.CharField(_("English name"), max_length=60, null=True, blank=True)
    slug = NameField(_("short name"), max_length=60, unique=True)
    is_active = models.BooleanField(_("active"), default=True, db_default=True)

    class Meta:
        db_table = "category"
        verbose_name = _("category")
        verbose_name_plural = _("categories")
        constraints = [
            UniqueIgnoringCase(name="category_name_caseless", field="name"),
            UniqueIgnoringCase(name="category_slug_caseless", field="slug"),
        ]

    def __str__(self) -> str:
        return self.name


class Article(Displayed):
    """What a line of an order can be: a product or a menu."""

    category = models.ForeignKey(
        Category, models.RESTRICT, related_name="%(class)ss", db_index=False, verbose_name=_("category")
    )
    name = models.CharField(_("name"), max_length=120)
    name_en = models.CharField(_("English name"), max_length=120, null=True, blank=True)
    description = models.TextField(_("description"), null=True, blank=True)
    description_en = models.TextField(_("English description"), null=True, blank=True)
    is_available = models.BooleanField(_("on sale"), default=True, db_default=True)
    archived_at = models.DateTimeField(_("archived"), null=True, blank=True, editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


class Product(Article):
    price_cents = models.PositiveIntegerField(_("price"), validators=PRICE_RANGE)
    vat_rate = models.PositiveSmallIntegerField(_("VAT"), choices=VAT_RATES)

    class Meta:
        db_table = "product"
        verbose_name = _("product")
        verbose_name_plural = _("products")
        indexes = [models.Index(name="product_display", fields=["category", "is_available", "display_order"])]
        constraints = [
            check("product_price_positive", Q(price_cents__gt=0)),
            one_of("product", "vat_rate", map(int, VatRate)),
        ]


class Menu(Article):
    burger_product = models.ForeignKey(
        Product, models.RESTRICT, related_name="anchored_menus", verbose_name=_("burger")
    )
    price_normal_cents = models.PositiveIntegerField(_("Normal price"), validators=PRICE_RANGE)
    price_maxi_cents = models.PositiveIntegerField(_("Maxi price"), validators=PRICE_RANGE)

    class Meta:
        db_table = "menu"
        verbose_name = _("menu")
        verbose_name_plural = _("menus")
        indexes = [models.Index(name="menu_display", fields=["category", "is_available", "display_order"])]
        constraints = [
            check("menu_price_normal_positive", Q(price_normal_cents__gt=0)),
            check("menu_price_maxi_positive", Q(price_maxi_cents__gt=0)),
        ]

    def clean(self) -> None:
        if self.price_maxi_cents and self.price_maxi_cents < (self.price_normal_cents or 0):
            raise ValidationError({"price_maxi_cents": _("Maxi can’t cost less than Normal.")})


class MenuSlot(models.Model):
    menu = models.ForeignKey(
        Menu, models.CASCADE, related_name="slots", db_index=False, verbose_name=_("menu")
    )
    name = models.CharField(_("name"), max_length=80)
    name_en = models.CharField(_("English name"), max_length=80, null=True, blank=True)
    slot_type = CodeField(_("kind"), max_length=16, choices=SlotType)
    is_required = models.BooleanField(_("required"), default=True, db_default=True)
    display_order = models.PositiveSmallIntegerField(
        _("position"), default=0, db_default=0, validators=[SMALL]
    )
    archived_at = models.DateTimeField(_("archived"), null=True, blank=True, editable=False)

    class Meta:
        db_table = "menu_slot"
        verbose_name = _("slot")
        verbose_name_plural = _("slots")
        indexes = [models.Index(name="menu_slot_display", fields=["menu", "display_order"])]
        constraints = [one_of("menu_slot", "slot_type", SlotType.values)]

    def __str__(self) -> str:
        return self.name


class MenuSlotOption(models.Model):
    pk = models.CompositePrimaryKey("menu_slot", "product")
    menu_slot = models.ForeignKey(MenuSlot, models.CASCADE, related_name="options", db_index=False)
    product = models.ForeignKey(
        Product, models.RESTRICT, related_name="slot_options", verbose_name=_("product")
    )
    surcharge_cents = models.PositiveIntegerField(
        _("surcharge"), default=0, db_default=0, validators=[MaxValueValidator(MAX_PRICE_CENTS)]
    )

    class Meta:
        db_table = "menu_slot_option"
        verbose_name = _("eligible product")
        verbose_name_plural = _("eligible products")

    def __str__(self) -> str:
        return f"{self.menu_slot}: {self.product}"
