"""Peak resident memory against Node's, and in a run about ten times as long."""

from ..bench import Bench
from ..measure import Gap
from ..programs import Program
from ..tables import Cell, memory, ratio, ratios
from ..tools import NODE, C

TARGET = "below Node on every program, and no growth in the long run. One run each."


def run(bench: Bench) -> None:
    tools, meter = bench.tools, bench.meter

    def row(program: Program) -> list[Cell]:
        job = tools.quadrille(program.source, program.default)
        ours, node = meter.peak_bytes([job, tools.twin(NODE, program, program.default)])
        long = Gap.NOT_RUN
        if program.long:
            # The C twin runs only so that the long run's output is checked too.
            job = tools.quadrille(program.source, program.long)
            long, _ = meter.peak_bytes([job, tools.twin(C, program, program.long)])
        return [ours, node, long, ratio(ours, node), ratio(long, ours)]

    columns = [memory("Quadrille"), memory(NODE.title), memory("Long run")]
    bench.tabulate(
        "Peak memory", TARGET, [*columns, ratios("÷ Node"), ratios("Long ÷ default")], row
    )
