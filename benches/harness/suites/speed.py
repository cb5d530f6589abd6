"""The default tier against gcc -O2, LuaJIT and Node."""

from ..bench import Bench
from ..programs import Program
from ..tables import Cell, least, ratio, ratios, times
from ..tools import LUAJIT, NODE, C

PEERS = (C, LUAJIT, NODE)
TARGET = (
    "against C, a mean of at most 1.25 and none above 2; against the faster of LuaJIT and Node, "
    "a mean of at most 0.625 and all below 1."
)


def run(bench: Bench) -> None:
    def row(program: Program) -> list[Cell]:
        twins = [bench.tools.twin(peer, program, program.default) for peer in PEERS]
        job = bench.tools.quadrille(program.source, program.default)
        ours, c, luajit, node = bench.meter.seconds([job, *twins])
        rivals = (c, luajit, node, least(luajit, node))
        return [ours, c, luajit, node, *(ratio(ours, rival) for rival in rivals)]

    columns = [times("Quadrille"), *(times(peer.title) for peer in PEERS)]
    columns += [ratios(f"÷ {rival}") for rival in ("C", "LuaJIT", "Node", "faster JIT")]
    bench.tabulate("Speed", TARGET, columns, row)
