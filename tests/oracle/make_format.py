#!/usr/bin/env python3
"""Writes format.tsv, the outside reference for `format`: what Python's own gives.

Each row holds a kind of value, the value, a specification, and the result in brackets or `error`.
"""

import random
from pathlib import Path

ROWS = 3000
INTEGERS = [0, 1, -1, 7, 42, 255, -255, 999, 1000, 12345, -1234567, 999999, 10**15, 2**53 - 1]
FLOATS = [
    *(0.0, -0.0, 0.5, 1.5, 2.5, -2.5, 0.125, 0.375, 2.675, 1.005, 0.1, 9.995, 99.5, 999.9999),
    *(12.0, 123.0, 1234.5, -1234567.891, 0.0001, 0.00001234, 1e15, 1e16, 1.5e20, 1e22, 1e100),
    *(5e-324, 1.7976931348623157e308, 211 / 3, float("inf"), float("-inf"), float("nan")),
]
TEXTS = ["", "a", "tea", "two words", "naïve café", "日本語", "-12"]


def specification(draw: random.Random, types: str) -> str:
    """Mostly one that suits the value."""

    def sometimes(chance: float, choices: list[str]) -> str:
        return draw.choice(choices) if draw.random() < chance else ""

    is_number = "f" in types
    align = sometimes(0.5, [*"<>^"] + (["="] if is_number or draw.random() < 0.1 else []))
    return "".join(
        [
            sometimes(0.5, [*"*0 é<x"]) + align if align else "",
            sometimes(0.35 if is_number else 0.03, [*"+- "]),
            sometimes(0.3, ["0"]),
            sometimes(0.7, [str(width) for width in range(1, 16)]),
            sometimes(0.3 if is_number else 0.03, [","]),
            sometimes(0.3 if "d" in types else 0.7, [f".{n}" for n in (0, 1, 2, 3, 5, 10, 17, 25)]),
            sometimes(0.8, [*types] if draw.random() < 0.95 else [*"dbxfe%sq", "ff", "."]),
        ]
    )


def is_comparable(value: float | str, spec: str) -> bool:
    """Leaves out what is not meant to be Python's: a float as the language prints it, and a
    percentage of an integer too large for Python to work out exactly."""
    if isinstance(value, float) and "." not in spec and not spec.endswith((*"feg%",)):
        return "e" not in repr(value) and not repr(value).endswith(".0")
    return not (isinstance(value, int) and abs(value) > 10**13 and spec.endswith("%"))


def main() -> None:
    draw = random.Random(1)
    rows: dict[str, None] = {}
    while len(rows) < ROWS:
        choices: list[tuple[float | str, str]] = [
            (draw.choice(INTEGERS), "dddboxXfeg%"),
            (draw.randrange(-(10**9), 10**9), "dddboxXfeg%"),
            (draw.choice(FLOATS), "ffeg%"),
            (draw.choice(FLOATS), "ffeg%"),
            (round(draw.uniform(-1, 1) * 10 ** draw.randrange(-3, 8), 6), "ffeg%"),
            (draw.choice(TEXTS), "s"),
        ]
        value, types = draw.choice(choices)
        spec = specification(draw, types)
        if is_comparable(value, spec):
            try:
                result = f"[{format(value, spec)}]"
            except ValueError:
                result = "error"
            rows[f"{type(value).__name__}\t{value}\t{spec}\t{result}\n"] = None
    heading = "# Made by make_format.py.\n"
    Path(__file__).with_name("format.tsv").write_text(heading + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
