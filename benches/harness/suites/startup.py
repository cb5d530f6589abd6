"""Hello-world in each language against Lua 5.4."""

from ..bench import Bench
from ..paths import BENCHES
from ..programs import LANGUAGES
from ..tables import print_table, ratio, ratios, text, times
from ..tools import LUA

HELLO = BENCHES / "startup" / "hello"
# A run of a millisecond needs many more rounds before its best time settles.
MORE_ROUNDS = 40


def run(bench: Bench) -> None:
    jobs = [bench.tools.quadrille(HELLO.with_suffix(suffix)) for suffix in LANGUAGES]
    jobs.append(bench.tools.peer(LUA, HELLO.with_suffix(LUA.suffix)))
    runs = bench.meter.runs * MORE_ROUNDS
    *figures, lua = bench.meter.seconds(jobs, runs, expected="Hello, world!\n")
    rows = [[name, ours, lua, ratio(ours, lua)] for name, ours in zip(LANGUAGES.values(), figures)]
    columns = [text("Language"), times("Quadrille"), times(LUA.title), ratios("÷ Lua")]
    print_table("Start-up", f"none above 1.5. Best of {runs}.", columns, rows)
