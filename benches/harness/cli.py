"""The command line: chooses suites and programs, runs them, and gives the exit status."""

import argparse
import os
import platform
import sys
import tempfile
from pathlib import Path

from .bench import Bench
from .errors import SetupError
from .measure import Meter
from .paths import BUILT
from .programs import Program, discover
from .suites import SUITES
from .tools import Tools, build_quadrille


def main() -> int:
    arguments = _parser().parse_args()
    try:
        return _run(arguments)
    except SetupError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    suites = "\n".join(
        f"  {name:9}{suite.__doc__.splitlines()[0]}" for name, suite in SUITES.items()
    )
    parser = argparse.ArgumentParser(
        prog="benches/run",
        description="Times Quadrille beside C, Lua and JavaScript, and prints Markdown tables.",
        epilog=f"suites:\n{suites}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="a program or a language (default: all programs)")
    add(
        "--suite",
        action="append",
        choices=[*SUITES, "all"],
        metavar="SUITE",
        help="one of the suites below, or all; may be repeated (default: speed)",
    )
    add("--runs", type=_positive, default=5, metavar="N", help="rounds to run (default: 5)")
    add("--quadrille", type=Path, metavar="PATH", help="time this binary and build none")
    add(
        "--timeout",
        type=_positive,
        default=120,
        metavar="SECONDS",
        help="fail a process that runs longer (default: 120)",
    )
    return parser


def _positive(word: str) -> int:
    if not word.isdecimal() or int(word) == 0:
        raise argparse.ArgumentTypeError(f"{word!r} is not a positive whole number")
    return int(word)


def _run(arguments: argparse.Namespace) -> int:
    programs = _select(discover(), arguments.names)
    chosen = arguments.suite or ["speed"]
    tools = Tools(arguments.quadrille or build_quadrille())
    _print_method(tools, arguments.runs)
    BUILT.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=BUILT) as scratch:
        meter = Meter(Path(scratch), arguments.runs, arguments.timeout, tools.gnu_time)
        for name, suite in SUITES.items():
            if name in chosen or "all" in chosen:
                suite.run(Bench(programs, tools, meter))
    if meter.problems:
        print(f"\n**Runs that failed or printed something else: {len(meter.problems)}.**")
        return 1
    return 0


def _select(programs: list[Program], names: list[str]) -> list[Program]:
    def matches(program: Program, name: str) -> bool:
        return name.lower() in (program.name.lower(), program.language.lower())

    for name in names:
        if not any(matches(program, name) for program in programs):
            known = ", ".join(program.name for program in programs)
            raise SetupError(f"no program or language is called {name!r}; the programs are {known}")
    return [each for each in programs if not names or any(matches(each, name) for name in names)]


def _print_method(tools: Tools, runs: int) -> None:
    print("# Benchmarks\n")
    print(f"Whole processes, wall clock, interleaved, best of {runs}. A lower ratio is better.\n")
    print(f"- Machine: {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    for title, version in tools.versions().items():
        print(f"- {title}: {version}")
    if missing := tools.missing_packages():
        print(f"- Not installed, so left out (Debian packages): {', '.join(missing)}")
    sys.stdout.flush()
