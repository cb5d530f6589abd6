"""Newton's method on a Lucas expr against the same formula written as a function."""

from ..bench import Bench
from ..paths import BENCHES
from ..tables import print_table, ratio, ratios, text, times

SOURCES = [BENCHES / "formula" / name for name in ("newton_expr.luc", "newton_function.luc")]
ROOTS = 2_000_000


def run(bench: Bench) -> None:
    expr, function = bench.meter.seconds(
        [bench.tools.quadrille(each, (ROOTS,)) for each in SOURCES]
    )
    columns = [text("Roots found"), times("`expr`"), times("Function"), ratios("÷ function")]
    rows = [[f"{ROOTS:,}", expr, function, ratio(expr, function)]]
    print_table("Formulas", "at most 2.", columns, rows)
