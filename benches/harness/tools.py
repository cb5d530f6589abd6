"""Builds Quadrille and the C twins, and finds out which peers are installed."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .errors import SetupError
from .jobs import Job
from .paths import BUILT, ROOT, TARGET
from .programs import Program, Size

# Quadrille never fuses a multiplication with an addition, so C must not or its digits differ.
GCC = ["gcc", "-ffp-contract=off"]


@dataclass(frozen=True)
class Peer:
    title: str
    command: str
    package: str
    suffix: str
    version_flag: str
    # Only a compiler has these.
    options: tuple[str, ...] = ()


C = Peer("gcc -O2", "gcc", "gcc", ".c", "--version", ("-O2",))
C_NATIVE = Peer("gcc -O3 -march=native", "gcc", "gcc", ".c", "--version", ("-O3", "-march=native"))
LUAJIT = Peer("LuaJIT", "luajit", "luajit", ".lua", "-v")
LUA = Peer("Lua 5.4", "lua5.4", "lua5.4", ".lua", "-v")
NODE = Peer("Node", "node", "nodejs", ".js", "--version")
PEERS = (C, C_NATIVE, LUAJIT, LUA, NODE)


def build_quadrille() -> Path:
    if not shutil.which("cargo"):
        raise SetupError("cargo is not installed; pass --quadrille PATH")
    build = subprocess.run(
        ["cargo", "build", "--release", "--target-dir", TARGET], cwd=ROOT, check=False
    )
    if build.returncode != 0:
        raise SetupError("cargo could not build quadrille")
    return TARGET / "release" / "quadrille"


class Tools:
    """Makes the job that runs a program; a peer that cannot run it gives None."""

    def __init__(self, quadrille: Path):
        if not (quadrille.is_file() and os.access(quadrille, os.X_OK)):
            raise SetupError(f"{quadrille} is not an executable file")
        self._quadrille = quadrille.resolve()
        self._installed = {peer: path for peer in PEERS if (path := shutil.which(peer.command))}
        self._has_gmp = C in self._installed and _succeeds([*GCC, "-E", "-"], "#include <gmp.h>")
        self._compiled: dict[tuple[Peer, Path], Path] = {}
        self.gnu_time = "time" if _succeeds(["time", "-f", "%M", "true"]) else None

    def missing_packages(self) -> list[str]:
        present = {peer.package: peer in self._installed for peer in PEERS}
        present |= {"libgmp-dev": self._has_gmp, "time": self.gnu_time is not None}
        return [package for package, found in present.items() if not found]

    def versions(self) -> dict[str, str]:
        return {peer.title: _version(peer) for peer in self._installed}

    def quadrille(self, source: Path, size: Size = (), tier: str | None = None) -> Job:
        flags = ["--tier", tier] if tier else []
        return Job((str(self._quadrille), "run", *flags, str(source)), size)

    def peer(self, peer: Peer, source: Path | None, size: Size = ()) -> Job | None:
        if source is None or peer not in self._installed:
            return None
        if not peer.options:
            return Job((self._installed[peer], str(source)), size)
        needs_gmp = "<gmp.h>" in source.read_text()
        if needs_gmp and not self._has_gmp:
            return None
        return Job((str(self._compile(peer, source, needs_gmp)),), size)

    def twin(self, peer: Peer, program: Program, size: Size) -> Job | None:
        return self.peer(peer, program.twin(peer.suffix), size)

    def _compile(self, peer: Peer, source: Path, needs_gmp: bool) -> Path:
        if (peer, source) not in self._compiled:
            binary = BUILT / source.parent.parent.name / (source.stem + peer.options[0])
            binary.parent.mkdir(parents=True, exist_ok=True)
            libraries = ["-lm", "-lgmp"] if needs_gmp else ["-lm"]
            command = [*GCC, *peer.options, str(source), "-o", str(binary), *libraries]
            if subprocess.run(command, check=False).returncode != 0:
                raise SetupError(f"gcc could not compile {source}")
            self._compiled[peer, source] = binary
        return self._compiled[peer, source]


def _succeeds(command: list[str], text: str = "") -> bool:
    try:
        return (
            subprocess.run(
                command, input=text, text=True, capture_output=True, check=False
            ).returncode
            == 0
        )
    except OSError:
        return False


def _version(peer: Peer) -> str:
    banner = subprocess.run(
        [peer.command, peer.version_flag], text=True, capture_output=True, check=False
    )
    return banner.stdout.partition("\n")[0].partition("Copyright")[0].strip(" -")
