"""Runs one process with its standard streams on files, and times it from start to exit."""

import hashlib
import os
import shlex
import signal
import time
from dataclasses import dataclass
from pathlib import Path

from .programs import Size


@dataclass(frozen=True)
class Job:
    command: tuple[str, ...]
    size: Size

    def __str__(self) -> str:
        """A shell command that repeats the job."""
        numbers = " ".join(map(str, self.size[:10])) + (" ..." if self.size[10:] else "")
        return (f"printf '%s\\n' {numbers} | " if numbers else "") + shlex.join(self.command)


@dataclass(frozen=True)
class Output:
    """Stands for all that a job printed, which may be too long to keep."""

    digest: bytes
    ending: str

    @staticmethod
    def of(printed: bytes) -> "Output":
        return Output(hashlib.sha256(printed).digest(), printed[-80:].decode(errors="replace"))


class JobFailed(Exception):
    """The process ran out of time, died, or exited with a status other than 0."""


def run(
    job: Job, scratch: Path, timeout: float, prefix: tuple[str, ...] = ()
) -> tuple[float, Output]:
    """Gives the seconds that the job took and what it printed. `prefix` is a wrapping command."""
    stdin, stdout, stderr = (scratch / name for name in ("stdin", "stdout", "stderr"))
    stdin.write_text("".join(f"{number}\n" for number in job.size))
    # The files are opened off the clock: emptying the last job's output can take milliseconds.
    with stdin.open("rb") as source, stdout.open("wb") as sink, stderr.open("wb") as errors:
        streams = [
            (os.POSIX_SPAWN_DUP2, file.fileno(), descriptor)
            for descriptor, file in enumerate((source, sink, errors))
        ]
        command = prefix + job.command
        started = time.perf_counter()
        try:
            child = os.posix_spawnp(
                command[0], command, os.environ, file_actions=streams, setpgroup=0
            )
        except OSError as error:
            raise JobFailed(f"could not start: {error.strerror}") from error
        status = _wait(child, timeout)
        seconds = time.perf_counter() - started
    if status != 0:
        ending = f"died of signal {-status}" if status < 0 else f"exited with status {status}"
        complaint = stderr.read_text(errors="replace").splitlines()[:8]
        raise JobFailed("\n    ".join([ending, *complaint]))
    return seconds, Output.of(stdout.read_bytes())


def _wait(child: int, timeout: float) -> int:
    """Blocks under an alarm, since `subprocess` polls for a timeout and so rounds times up."""

    def expire(_signal, _frame):
        raise JobFailed(f"was still running after {timeout:g} s")

    signal.signal(signal.SIGALRM, expire)
    signal.setitimer(signal.ITIMER_REAL, timeout)
    try:
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    except (JobFailed, KeyboardInterrupt):
        os.killpg(child, signal.SIGKILL)
        os.waitpid(child, 0)
        raise
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
