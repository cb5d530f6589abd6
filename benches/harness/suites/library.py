"""The built-in functions against C's own: random numbers, `scanf`, `printf` and `qsort`."""

import random

from ..bench import Bench, progress
from ..paths import BENCHES
from ..programs import Size
from ..tables import Cell, print_table, ratio, ratios, text, times
from ..tools import C


def run(bench: Bench) -> None:
    numbers = tuple(random.Random(1).choices(range(-1_000_000, 1_000_000), k=10_000_000))
    tasks: list[tuple[str, str, Size]] = [
        ("Monte Carlo, 100 million darts", "montecarlo.sqr", (100_000_000,)),
        ("Summing ten million numbers", "sum.luc", numbers),
        ("A million formatted lines", "table.sqr", (1_000_000,)),
        ("Sorting a million numbers", "sort.lusd", (1_000_000,)),
    ]
    rows: list[list[Cell]] = []
    for title, name, size in tasks:
        progress(name)
        source = BENCHES / "library" / name
        twin = bench.tools.peer(C, source.with_suffix(C.suffix), size)
        ours, c = bench.meter.seconds([bench.tools.quadrille(source, size), twin])
        rows.append([title, ours, c, ratio(ours, c)])
    columns = [text("Task"), times("Quadrille"), times(C.title), ratios("÷ C")]
    print_table("The library", "at most 1.25 for Monte Carlo, and 1 for the rest.", columns, rows)
