"""Growth of time and memory in programs of many shapes, in an address space of 4 GB."""

from collections.abc import Callable

from ..bench import Bench, progress
from ..jobs import Job
from ..measure import Figure
from ..paths import BUILT
from ..programs import LANGUAGES
from ..shapes import REFUSED, RUNS, SHAPES
from ..tables import memory, print_table, ratio, ratios, text, times

# Compiling everything takes up to 2 ms a function, so `jit` gets fewer parts.
PARTS = {"interp": 10_000, "jit": 2_000}
GROWTH = 10
LARGEST_SOURCE = 16 << 20
DENSEST = ("statements", "sum", "ifs", "prints")
ADDRESS_SPACE_KIB = 4_000_000


def run(bench: Bench) -> None:
    names = [text("Shape"), text("Language"), text("Tier")]
    growth = [*names, text("Parts")]
    for kind, what in ((times, "Time"), (memory, "Peak")):
        growth += [kind(what), kind(f"{what} at × {GROWTH}"), ratios("Growth")]
    for title, shapes in (("Sources", SHAPES), ("Runs", RUNS)):
        rows = []
        for name, suffix, write, tier in _cases(bench, shapes):
            sizes = (PARTS[tier], GROWTH * PARTS[tier])
            short, long = (_measure(bench, name, suffix, write(n), tier) for n in sizes)
            cells = [cell for a, b in zip(short, long) for cell in (a, b, ratio(b, a))]
            rows.append([name, LANGUAGES[suffix], tier, f"{PARTS[tier]:,}", *cells])
        print_table(f"{title} ten times as large", f"growth of about {GROWTH}. One run each.", growth, rows)

    rows = [
        [name, LANGUAGES[suffix], tier, *_measure(bench, name, suffix, _largest(write), tier)]
        for name, suffix, write, tier in _cases(bench, {name: SHAPES[name] for name in DENSEST})
    ]
    print_table("Sources of 16 MiB", "they run.", [*names, times("Time"), memory("Peak")], rows)


def _cases(bench: Bench, shapes: dict):
    languages = {program.language for program in bench.programs}
    for name, writers in shapes.items():
        for extension, write in writers.items():
            if LANGUAGES[f".{extension}"] in languages:
                for tier in ["interp"] if name in REFUSED else PARTS:
                    yield name, f".{extension}", write, tier


def _largest(write: Callable[[int], str]) -> str:
    """The shape at a size that all but fills the limit."""
    count = 100_000
    for _ in range(3):
        count = count * (LARGEST_SOURCE - 4096) // len(write(count))
    while len(source := write(count)) > LARGEST_SOURCE:
        count -= count // 1000
    return source


def _measure(bench: Bench, name: str, suffix: str, source: str, tier: str) -> list[Figure]:
    progress(f"{name}{suffix}")
    path = BUILT / f"scale{suffix}"
    path.write_text(source)
    status = 65 if name in REFUSED else 0
    script = f'ulimit -v {ADDRESS_SPACE_KIB}; "$@"; test $? = {status}'
    command = bench.tools.quadrille(path, tier=tier).command
    return bench.meter.seconds_and_peak(Job(("sh", "-c", script, name, *command), ()))
