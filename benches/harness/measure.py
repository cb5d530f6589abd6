"""Measures jobs that should print the same, and keeps a list of those that did not.

A job that fails or disagrees never gives a figure: a fast wrong answer must not reach a mean.
"""

import sys
from collections import Counter
from collections.abc import Callable
from enum import Enum
from pathlib import Path

from . import jobs
from .jobs import Job, JobFailed, Output


class Gap(Enum):
    """Why a figure is missing, as its table shows it."""

    NOT_RUN = "-"
    FAILED = "failed"
    DIFFERS = "differs"


Figure = float | Gap
Probe = Callable[[Job], tuple[float, Output]]


class Meter:
    def __init__(self, scratch: Path, runs: int, timeout: float, gnu_time: str | None):
        self.scratch = scratch
        self.runs = runs
        self.problems: list[str] = []
        self._timeout = timeout
        self._gnu_time = gnu_time

    def seconds(
        self, contenders: list[Job | None], runs: int | None = None, expected: str | None = None
    ) -> list[Figure]:
        """The best time of each job, over rounds that run every job once in turn."""
        return self._compare(contenders, self._time, runs or self.runs, expected)

    def peak_bytes(self, contenders: list[Job | None], expected: str | None = None) -> list[Figure]:
        """The peak resident memory of each job, in one run."""
        if self._gnu_time is None:
            return [Gap.NOT_RUN] * len(contenders)
        return self._compare(contenders, self._weigh, 1, expected)

    def seconds_and_peak(self, job: Job) -> list[Figure]:
        """Both figures from one run."""
        if self._gnu_time is None:
            return [*self.seconds([job], runs=1), Gap.NOT_RUN]
        [seconds] = self._compare([job], self._time_on_the_scales, 1, None)
        return [seconds, seconds if isinstance(seconds, Gap) else self._last_peak()]

    def _time(self, job: Job) -> tuple[float, Output]:
        return jobs.run(job, self.scratch, self._timeout)

    def _time_on_the_scales(self, job: Job) -> tuple[float, Output]:
        # A child of Python inherits Python's high-water mark; a child of GNU time starts small.
        prefix = (self._gnu_time, "-f", "%M", "-o", str(self.scratch / "peak"))
        return jobs.run(job, self.scratch, self._timeout, prefix)

    def _last_peak(self) -> float:
        return float((self.scratch / "peak").read_text()) * 1024

    def _weigh(self, job: Job) -> tuple[float, Output]:
        _, output = self._time_on_the_scales(job)
        return self._last_peak(), output

    def _compare(
        self, contenders: list[Job | None], probe: Probe, runs: int, expected: str | None
    ) -> list[Figure]:
        samples: dict[Job, list[float]] = {job: [] for job in contenders if job}
        gaps: dict[Job | None, Gap] = {None: Gap.NOT_RUN}
        agreed = None if expected is None else Output.of(expected.encode())
        for _ in range(runs):
            outputs = {}
            for job, figures in samples.items():
                if job in gaps:
                    continue
                try:
                    figure, outputs[job] = probe(job)
                    figures.append(figure)
                except JobFailed as failure:
                    gaps[job] = Gap.FAILED
                    self._complain(f"`{job}` {failure}")
            agreed = agreed or _majority(list(outputs.values()))
            for job, output in outputs.items():
                if output != agreed:
                    gaps[job] = Gap.DIFFERS
                    self._complain(
                        f"`{job}` printed something else\n"
                        f"    its output ends {output.ending!r}\n"
                        f"    the expected ends {agreed.ending!r}"
                    )
        return [gaps[job] if job in gaps else min(samples[job]) for job in contenders]

    def _complain(self, problem: str) -> None:
        self.problems.append(problem)
        print(f"error: {problem}", file=sys.stderr)


def _majority(outputs: list[Output]) -> Output | None:
    """A tie goes to the last, because suites list the job on trial before its references."""
    return Counter(reversed(outputs)).most_common(1)[0][0] if outputs else None
