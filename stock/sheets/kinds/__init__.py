from stock.sheets.kinds.count import CountPlan
from stock.sheets.kinds.ingredients import IngredientsPlan
from stock.sheets.kinds.products import ProductsPlan
from stock.sheets.kinds.recipes import RecipesPlan
from stock.sheets.plans import Plan

KINDS: dict[str, type[Plan]] = {
    ProductsPlan.code: ProductsPlan,
    IngredientsPlan.code: IngredientsPlan,
    RecipesPlan.code: RecipesPlan,
    CountPlan.code: CountPlan,
}
