"""Runs one source over a range of seeds, in batches, and finds the seeds that fail."""

import os
import tempfile
import time
from collections import deque
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

import toolchain

from .sources import Source, Tally
from .subject import Fault, Subject
from .variation import Variation

_HOPELESS = 50


@dataclass(frozen=True)
class Failure:
    seeds: range
    """One seed, unless the fault needs several in one module."""
    fault: Fault
    subject: Subject


@dataclass
class Outcome:
    tally: Tally = field(default_factory=Tally)
    failures: list[Failure] = field(default_factory=list)
    cpu_seconds: float = 0.0
    excused: int = 0
    """The skipped cases that LLVM's own passes get wrong."""

    def include(self, other: "Outcome") -> None:
        self.tally += other.tally
        self.failures += other.failures
        self.cpu_seconds += other.cpu_seconds
        self.excused += other.excused

    @property
    def judged(self) -> int:
        return self.tally.tested + len(self.failures)


@dataclass(frozen=True)
class Campaign:
    source: Source
    subject: Subject
    variation: Variation
    first_seed: int
    count: float
    """Cases to judge; skipped ones do not count."""
    seconds: float
    max_failures: int
    jobs: int

    def run(self) -> tuple[Outcome, range]:
        """What was found, and in which seeds."""
        outcome, next_seed, deadline = Outcome(), self.first_seed, time.monotonic() + self.seconds
        pending: deque[tuple[int, Future[Outcome]]] = deque()
        with ProcessPoolExecutor(self.jobs) as pool:
            while True:
                wanted = self.count - outcome.judged - sum(size for size, _ in pending)
                go_on = time.monotonic() < deadline and len(outcome.failures) < self.max_failures
                if go_on and wanted > 0 and len(pending) < 2 * self.jobs - 1:
                    # Batches start at fixed seeds, so that a seed always meets the same pipeline.
                    size = int(min(wanted, self.source.batch - next_seed % self.source.batch))
                    pending.append((size, pool.submit(self._timed, range(next_seed, next_seed + size))))
                    next_seed += size
                elif pending:
                    outcome.include(pending.popleft()[1].result())
                    if not outcome.judged and outcome.tally.skipped > _HOPELESS:
                        raise toolchain.ToolError(f"none of the {self.source.unit} runs, even unoptimised")
                else:
                    return outcome, range(self.first_seed, next_seed)

    def _timed(self, seeds: range) -> Outcome:
        start = sum(os.times()[:4])
        subject = self.variation.vary(self.subject, seeds.start // self.source.batch)
        outcome = self._bisect(subject, seeds, self.max_failures)
        outcome.cpu_seconds = sum(os.times()[:4]) - start
        return outcome

    def _bisect(self, subject: Subject, seeds: range, failures_wanted: int) -> Outcome:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "original.ll"
            self.source.write(seeds, path)
            try:
                return Outcome(self.source.examine(subject, path, path.parent))
            except Fault as fault:
                whole = Failure(seeds, fault, subject)
            if len(seeds) == 1 and self._control_fails(subject, path):
                return Outcome(Tally(skipped=1), excused=1)
        outcome, middle = Outcome(), len(seeds) // 2
        for half in (seeds[:middle], seeds[middle:]) if middle else ():
            if len(outcome.failures) < failures_wanted:
                outcome.include(self._bisect(subject, half, failures_wanted - len(outcome.failures)))
        return outcome if outcome.failures or outcome.excused else Outcome(failures=[whole])

    def _control_fails(self, subject: Subject, path: Path) -> bool:
        try:
            if subject.control:
                control = replace(subject, passes=subject.control, options="mode=off")
                self.source.examine(control, path, path.parent)
        except Fault:
            return True
        return False
