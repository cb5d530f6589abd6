"""Ten million numbers to a file against printf."""

from ..bench import Bench
from ..paths import BENCHES
from ..tables import print_table, ratio, ratios, text, times
from ..tools import C

SOURCE = BENCHES / "programs" / "numbers" / "numbers.lxr"
COUNT = 10_000_000


def run(bench: Bench) -> None:
    twin = bench.tools.peer(C, SOURCE.with_suffix(C.suffix), (COUNT,))
    ours, c = bench.meter.seconds([bench.tools.quadrille(SOURCE, (COUNT,)), twin])
    columns = [text("Numbers"), times("Quadrille"), times("printf"), ratios("÷ printf")]
    print_table("Printing", "at most 1.", columns, [[f"{COUNT:,}", ours, c, ratio(ours, c)]])
