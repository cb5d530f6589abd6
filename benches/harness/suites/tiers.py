"""--tier auto against the better of interp and jit, at run lengths from 1 ms to 10 s."""

from ..bench import Bench, progress
from ..measure import Figure, Gap
from ..programs import Program
from ..tables import Cell, least, print_table, ratio, ratios, text, times

# One program for each language whose work is proportional to its last input, in fine steps.
SCALABLE = ("gcdsum", "simpson", "sieve", "shapes")
LENGTHS = {"1 ms": 0.001, "10 ms": 0.01, "100 ms": 0.1, "1 s": 1.0, "10 s": 10.0}
LARGEST_COUNT = 10**9
TOLERANCE, SLACK = 1.15, 0.002
TARGET = (
    f"`auto` within an allowance of {TOLERANCE} times the better tier plus {SLACK * 1e3:g} ms. "
    "A length is that of the work in compiled code. The interpreter is left out once it is far "
    "behind, and the longest runs are timed once."
)


def run(bench: Bench) -> None:
    rows = []
    for program in bench.programs:
        if program.name in SCALABLE:
            rows += _rows(bench, program)
    columns = [text("Program"), text("Length"), times("auto"), times("interp"), times("jit")]
    print_table("Tiers", TARGET, [*columns, ratios("÷ better"), ratios("÷ allowance")], rows)


def _rows(bench: Bench, program: Program) -> list[list[Cell]]:
    unit = _seconds_per_count(bench, program)
    if isinstance(unit, Gap):
        return [[program.name, "", Gap.NOT_RUN, Gap.NOT_RUN, unit, Gap.NOT_RUN, Gap.NOT_RUN]]
    rows = []
    interpreter_competes = True
    for label, length in LENGTHS.items():
        progress(f"{program.name} for {label}")
        size = (*program.small[:-1], min(max(1, round(length / unit)), LARGEST_COUNT))
        jobs = [
            bench.tools.quadrille(program.source, size, tier)
            if tier != "interp" or interpreter_competes
            else None
            for tier in ("auto", "interp", "jit")
        ]
        auto, interp, jit = bench.meter.seconds(jobs, runs=1 if length > 1 else None)
        better = least(interp, jit)
        allowance = better if isinstance(better, Gap) else better * TOLERANCE + SLACK
        rows.append(
            [program.name, label, auto, interp, jit, ratio(auto, better), ratio(auto, allowance)]
        )
        # Compiling is a fixed cost, so an interpreter that is far behind only falls further.
        behind = ratio(interp, jit)
        interpreter_competes = not isinstance(behind, Gap) and (length < 0.1 or behind < 1.5)
    return rows


def _seconds_per_count(bench: Bench, program: Program) -> Figure:
    """Grows the last input until the work outweighs starting up and compiling."""

    def time_at(count: int) -> Figure:
        job = bench.tools.quadrille(program.source, (*program.small[:-1], count), "jit")
        return bench.meter.seconds([job], runs=2)[0]

    overhead = time_at(1)
    if isinstance(overhead, Gap):
        return overhead
    count = program.small[-1]
    while not isinstance(seconds := time_at(count), Gap):
        if seconds > 2 * overhead + 0.05:
            return (seconds - overhead) / count
        if count * 4 > LARGEST_COUNT:
            return seconds / count
        count *= 4
    return seconds
