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
        program
        for group in ("programs", "fresh")
        for folder in sorted((BENCHES / group).glob("*/"))
        for program in _load(folder, fresh=group == "fresh")
    ]
    return sorted(programs, key=lambda program: list(LANGUAGES).index(program.source.suffix))


def _load(folder: Path, fresh: bool) -> list[Program]:
    candidates = (folder / (folder.name + suffix) for suffix in LANGUAGES)
    sources = [path for path in candidates if path.exists()]
    if not sources:
        raise SetupError(f"{folder} needs a {folder.name}{{{','.join(LANGUAGES)}}}")
    path = folder / "sizes.toml"
    try:
        sizes = {key: tuple(size) for key, size in tomllib.loads(path.read_text()).items()}
        small, default, long = sizes["small"], sizes["default"], sizes.get("long")
        return [Program(source, small, default, long, fresh) for source in sources]
    except (OSError, tomllib.TOMLDecodeError, KeyError, TypeError) as error:
        raise SetupError(f"{path} needs the lists `small` and `default` ({error})") from error
