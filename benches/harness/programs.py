"""Finds the benchmark programs, their twins and their sizes."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from .errors import SetupError
from .paths import BENCHES

LANGUAGES = {".lxr": "LEXOR", ".sqr": "Square", ".luc": "Lucas", ".lusd": "luseed"}

Size = tuple[int, ...]


@dataclass(frozen=True)
class Program:
    source: Path
    small: Size
    default: Size
    long: Size | None
    fresh: bool

    @property
    def name(self) -> str:
        return self.source.stem

    @property
    def language(self) -> str:
        return LANGUAGES[self.source.suffix]

    def twin(self, suffix: str) -> Path | None:
        path = self.source.with_suffix(suffix)
        return path if path.exists() else None


def discover() -> list[Program]:
    """Every program, by language and then by name."""
    programs = [
        _load(folder, fresh=group == "fresh")
        for group in ("programs", "fresh")
        for folder in sorted((BENCHES / group).glob("*/"))
    ]
    return sorted(programs, key=lambda program: list(LANGUAGES).index(program.source.suffix))


def _load(folder: Path, fresh: bool) -> Program:
    candidates = (folder / (folder.name + suffix) for suffix in LANGUAGES)
    sources = [path for path in candidates if path.exists()]
    if len(sources) != 1:
        raise SetupError(f"{folder} needs exactly one {folder.name}{{{','.join(LANGUAGES)}}}")
    path = folder / "sizes.toml"
    try:
        sizes = {key: tuple(size) for key, size in tomllib.loads(path.read_text()).items()}
        return Program(sources[0], sizes["small"], sizes["default"], sizes.get("long"), fresh)
    except (OSError, tomllib.TOMLDecodeError, KeyError, TypeError) as error:
        raise SetupError(f"{path} needs the lists `small` and `default` ({error})") from error
