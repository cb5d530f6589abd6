"""What every suite is given: the chosen programs, the tools that run them, and the meter."""

import sys
from collections.abc import Callable
from dataclasses import dataclass

from .measure import Meter
from .programs import Program
from .tables import Cell, Column, print_table, text
from .tools import Tools


@dataclass(frozen=True)
class Bench:
    programs: list[Program]
    tools: Tools
    meter: Meter

    def tabulate(
        self, title: str, target: str, columns: list[Column], row: Callable[[Program], list[Cell]]
    ) -> None:
        """Prints a row for each program. Fresh programs get a table, and so means, of their own."""
        for fresh, heading in ((False, title), (True, f"{title}: fresh programs")):
            rows = []
            for program in self.programs:
                if program.fresh == fresh:
                    progress(program.name)
                    rows.append([program.name, program.language, *row(program)])
            print_table(heading, target, [text("Program"), text("Language"), *columns], rows)


def progress(doing: str) -> None:
    """Shows what is being measured on a terminal line that the next output overwrites."""
    if sys.stderr.isatty():
        print(f"\x1b[K{doing}\r", end="", file=sys.stderr, flush=True)
