"""Turns figures into Markdown tables. A column of ratios gets a geometric mean and a worst case."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import geometric_mean

from .measure import Figure, Gap

Cell = str | Figure


@dataclass(frozen=True)
class Column:
    title: str
    style: Callable[[float], str] | None = None
    summarised: bool = False

    def show(self, cell: Cell) -> str:
        if isinstance(cell, Gap):
            return cell.value
        return self.style(cell) if self.style else cell


def text(title: str) -> Column:
    return Column(title)


def times(title: str) -> Column:
    return Column(
        f"{title} (ms)", lambda seconds: f"{seconds * 1e3:.{2 if seconds < 0.01 else 1}f}"
    )


def memory(title: str) -> Column:
    return Column(f"{title} (MiB)", lambda size: f"{size / 2**20:.1f}")


def ratios(title: str) -> Column:
    return Column(title, "{:.2f}".format, summarised=True)


def ratio(ours: Figure, theirs: Figure) -> Figure:
    if isinstance(ours, Gap) or isinstance(theirs, Gap):
        return Gap.NOT_RUN
    return ours / theirs


def least(*figures: Figure) -> Figure:
    return min(_measured(figures), default=Gap.NOT_RUN)


def print_table(title: str, target: str, columns: list[Column], rows: list[list[Cell]]) -> None:
    """Prints nothing when there are no rows. The first column names the row."""
    if not rows:
        return
    lines = [[column.title for column in columns]]
    lines += [
        [column.show(cell) for column, cell in zip(columns, row, strict=True)] for row in rows
    ]
    if len(rows) > 1 and any(column.summarised for column in columns):
        lines.append(_summary("**geometric mean**", geometric_mean, columns, rows))
        lines.append(_summary("**worst**", max, columns, rows))
    widths = [max(3, *map(len, cells)) for cells in zip(*lines)]
    rule = [
        "-" * (width - 1) + (":" if column.style else "-") for column, width in zip(columns, widths)
    ]
    print(f"\n## {title}\n\nTarget: {target}\n")
    for line in [lines[0], rule, *lines[1:]]:
        cells = (
            cell.rjust(width) if column.style else cell.ljust(width)
            for cell, column, width in zip(line, columns, widths)
        )
        print(f"| {' | '.join(cells)} |", flush=True)


def _summary(
    label: str,
    combine: Callable[[list[float]], float],
    columns: list[Column],
    rows: list[list[Cell]],
) -> list[str]:
    line = [label]
    for column, cells in list(zip(columns, zip(*rows)))[1:]:
        figures = _measured(cells) if column.summarised else []
        # A summary that leaves rows out says so.
        coverage = f" ({len(figures)} of {len(rows)})" if len(figures) < len(rows) else ""
        line.append(column.show(combine(figures)) + coverage if figures else "")
    return line


def _measured(figures) -> list[float]:
    return [figure for figure in figures if not isinstance(figure, Gap)]
