"""Imports 20,000 rows of each kind with the real command: first as new rows, then with every row changed."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from django.conf import settings
from django.core.management import call_command

from benchmarks.harness import Report
from catalogue.models import Product
from stock.models import Ingredient, ProductIngredient
from stock.sheets.limits import MAX_ROWS
from stock.sheets.writing import Euros, FileFormat, Percent, Value, write_sheet

# The headings, then row `n` of the first (0) or second (1) import.
SHEETS: dict[str, tuple[str, Callable[[int, int], Sequence[Value]]]] = {
    "products": (
        "category name price vat_rate description",
        lambda n, turn: [
            f"Rayon {n % 50}",
            f"Plat {n}",
            Euros(100 + n + turn),
            Percent(100),
            f"Recette {n + turn}",
        ],
    ),
    "ingredients": (
        "name unit pack_size allergens",
        lambda n, turn: [f"Denrée {n}", "pièce", 1 + n + turn, ("gluten, milk", "eggs")[turn]],
    ),
    "recipes": (
        "product ingredient quantity_normal quantity_maxi",
        lambda n, turn: [f"Plat {n}", f"Denrée {n}", 1 + turn, 2 + n + turn],
    ),
    "count": ("ingredient counted", lambda n, turn: [f"Denrée {n}", 1 + n + turn]),
}


def run_import(kind: str, file: Path) -> tuple[float, float, float]:
    """Seconds, processor seconds and peak megabytes of the whole process, start-up included."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "wakdo", "import_sheet", kind, str(file)]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit(f"The import of {file.name} failed.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def measure(report: Report) -> None:
    for kind, (headings, row) in SHEETS.items():
        for turn, file_format in enumerate([FileFormat.CSV, FileFormat.XLSX]):
            file = settings.WAKDO_DATA_DIR / f"{kind}.{file_format}"
            file.write_bytes(
                write_sheet([headings.split(), *(row(n, turn) for n in range(MAX_ROWS))], file_format)
            )
            seconds, busy, megabytes = run_import(kind, file)
            label = f"{file.name}, {MAX_ROWS:,} rows {('new', 'changed')[turn]}"
            report.figure(label, seconds, "s", at_most=30)
            report.figure("  its processor time", busy, "s")
            report.figure("  its peak memory", megabytes, "MB", at_most=500)
    last = MAX_ROWS - 1
    product, ingredient = (
        Product.objects.get(name=f"Plat {last}"),
        Ingredient.objects.get(name=f"Denrée {last}"),
    )
    line = ProductIngredient.objects.get(product=product, ingredient=ingredient)
    if (product.price_cents, ingredient.stock_quantity, line.quantity_maxi) != (
        last + 101,
        last + 2,
        last + 3,
    ):
        raise SystemExit("The last rows were not imported as written.")
    call_command("audit")
