"""The default tier against gcc, LuaJIT and Node."""

from ..bench import Bench
from ..programs import Program
from ..tables import Cell, least, ratio, ratios, times
from ..tools import C_NATIVE, LUAJIT, NODE, C

PEERS = (C, C_NATIVE, LUAJIT, NODE)
TARGET = (
    "against gcc -O2, a mean of at most 1.1 and none above 1.75; against the faster of LuaJIT "
    "and Node, a mean of at most 0.45 and none above 1.1."
)


def run(bench: Bench) -> None:
    def row(program: Program) -> list[Cell]:
        twins = [bench.tools.twin(peer, program, program.default) for peer in PEERS]
        job = bench.tools.quadrille(program.source, program.default)
        ours, c, native, luajit, node = bench.meter.seconds([job, *twins])
        rivals = (c, native, least(luajit, node))
        return [ours, c, native, luajit, node, *(ratio(ours, rival) for rival in rivals)]

    columns = [times("Quadrille"), *(times(peer.title) for peer in PEERS)]
    columns += [ratios(f"÷ {rival}") for rival in ("-O2", "-O3", "faster JIT")]
    bench.tabulate("Speed", TARGET, columns, row)
