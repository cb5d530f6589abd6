"""The interpreter alone against Lua 5.4, at the small sizes."""

from dataclasses import replace

from ..bench import Bench
from ..programs import Program
from ..tables import Cell, ratio, ratios, times
from ..tools import LUA


def run(bench: Bench) -> None:
    def row(program: Program) -> list[Cell]:
        job = bench.tools.quadrille(program.source, program.small, tier="interp")
        ours, lua = bench.meter.seconds([job, bench.tools.twin(LUA, program, program.small)])
        return [ours, lua, ratio(ours, lua)]

    twinned = [program for program in bench.programs if program.twin(LUA.suffix)]
    columns = [times("Interpreter"), times(LUA.title), ratios("÷ Lua")]
    replace(bench, programs=twinned).tabulate("Interpreter", "a mean of at most 1.", columns, row)
