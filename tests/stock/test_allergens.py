from catalogue.models import Product
from stock.allergens import AllergenTable
from stock.models import Allergen
from stock.offer import load_offer
from tests.factories import ProductFactory


def allergens_in(*products):
    offer = load_offer()
    return AllergenTable.load().in_products(*(offer.products[product.pk] for product in products))


def suits(product, *avoided):
    return AllergenTable.load().product_suits(load_offer().products[product.pk], set(avoided))


def menu_suits(menu, *avoided):
    offer = load_offer()
    return AllergenTable.load().menu_suits(offer.menus[menu.pk], offer, set(avoided))


def test_allergens_come_from_the_recipes_of_everything_on_the_tray(restaurant):
    assert allergens_in(restaurant.burger) == {"gluten", "sesame", "milk"}
    assert allergens_in(restaurant.double, restaurant.mayonnaise) == {"gluten", "sesame", "eggs"}
    assert allergens_in(restaurant.fries) == set()


def test_an_ingredient_that_can_be_removed_still_counts(restaurant):
    assert restaurant.burger.recipe.get(ingredient=restaurant.cheese).is_removable
    assert not suits(restaurant.burger, "milk", "fish")
    assert suits(restaurant.double, "milk", "fish")


def test_a_product_without_a_recipe_is_not_declared_and_any_filter_hides_it(restaurant):
    mystery = ProductFactory()

    assert allergens_in(mystery) is None
    assert allergens_in(restaurant.burger, mystery) is None
    assert suits(mystery)
    assert not suits(mystery, "lupin")


def test_a_menu_suits_if_its_burger_does_and_each_required_slot_can_be_filled(restaurant):
    restaurant.syrup.allergens.add(Allergen.objects.get(code="sulphites"))

    assert not menu_suits(restaurant.menu, "milk")
    assert menu_suits(restaurant.menu, "eggs", "sulphites")
    Product.objects.filter(pk=restaurant.water.pk).update(is_available=False)
    assert not menu_suits(restaurant.menu, "sulphites")


def test_allergens_are_listed_in_the_regulations_order(db):
    listed = AllergenTable.load().named({"sesame", "milk", "gluten", "eggs"})

    assert [allergen.code for allergen in listed] == ["gluten", "eggs", "milk", "sesame"]
