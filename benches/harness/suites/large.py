"""Time and memory for generated programs of 10,000 and 100,000 lines."""

from ..bench import Bench, progress
from ..generate import generate
from ..measure import Figure
from ..paths import BUILT
from ..programs import LANGUAGES
from ..tables import memory, print_table, ratio, ratios, text, times

SHORT, LONG = 10_000, 100_000
TARGET = f"{LONG:,} lines within 1 s, and growth from {SHORT:,} lines of at most {LONG // SHORT}."


def run(bench: Bench) -> None:
    rows = []
    for suffix, language in LANGUAGES.items():
        if all(program.language != language for program in bench.programs):
            continue
        for hot in (False, True):
            short_time, short_peak = _measure(bench, suffix, SHORT, hot)
            long_time, long_peak = _measure(bench, suffix, LONG, hot)
            time_cells = [short_time, long_time, ratio(long_time, short_time)]
            peak_cells = [short_peak, long_peak, ratio(long_peak, short_peak)]
            rows.append([language, "yes" if hot else "no", *time_cells, *peak_cells])
    columns = [text("Language"), text("Hot loop")]
    for kind in (times, memory):
        columns += [kind(f"{SHORT:,} lines"), kind(f"{LONG:,} lines"), ratios("Growth")]
    print_table("Large programs", TARGET, columns, rows)


def _measure(bench: Bench, suffix: str, lines: int, hot: bool) -> tuple[Figure, Figure]:
    # The program outlives the run, so that it can be profiled.
    path = BUILT / "large" / f"{'hot' if hot else 'cold'}_{lines}{suffix}"
    progress(path.name)
    source, expected = generate(suffix, lines, hot)
    path.parent.mkdir(exist_ok=True)
    path.write_text(source)
    jobs = [bench.tools.quadrille(path)]
    return bench.meter.seconds(jobs, expected=expected)[0], bench.meter.peak_bytes(jobs, expected)[
        0
    ]
