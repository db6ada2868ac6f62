"""What a section is given: the user's choices, and the means to build and measure."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Protocol, TypeVar

from bench.cache import Cache
from bench.modules import Modules
from bench.native import Native
from bench.opt import Opt
from toolchain import llvm_tool, run, system_tool


class Named(Protocol):
    """A program, a kernel or a shape."""

    @property
    def name(self) -> str: ...


Subject = TypeVar("Subject", bound=Named)
Result = TypeVar("Result")


@dataclass(frozen=True)
class Settings:
    """The command line; `scripts/bench --help` explains each field."""

    plugin: Path
    cache: Path
    results: Path
    only: frozenset[str]
    repeats: int
    jobs: int
    passes: tuple[str, ...]
    options: tuple[str, ...]
    publish: bool


class Context:
    """Shared by all sections of one run."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.compilers = [
            run([llvm_tool("clang"), "--version"]).stdout.splitlines()[0],
            run([system_tool("rustc"), "--version"]).stdout.strip(),
        ]
        self.cache = Cache(settings.cache, salt="\n".join(self.compilers))
        self.modules = Modules(self.cache)
        # A copy, so that rebuilding the plugin does not disturb a run.
        plugin = self.cache.file("libcongruent.so", [settings.plugin], partial(shutil.copy, settings.plugin))
        self.opt = Opt(self.cache, plugin)
        self.native = Native(self.cache, self.modules)
        self._started = time.monotonic()

    def selected(self, subjects: Sequence[Subject]) -> list[Subject]:
        """Those of `subjects` that the user has asked for."""
        only = self.settings.only
        return [subject for subject in subjects if not only or subject.name in only]

    def each(self, subjects: Sequence[Subject]) -> Iterator[Subject]:
        """The selected subjects, one at a time, as timing needs. Each is announced when its turn comes."""
        selected = self.selected(subjects)
        for number, subject in enumerate(selected, start=1):
            self.progress(f"  measuring {subject.name} ({number} of {len(selected)})")
            yield subject

    def map(self, work: Callable[[Subject], Result], subjects: Sequence[Subject]) -> dict[str, Result]:
        """What `work` makes of each selected subject, by name, computed in parallel."""
        return self.parallel({subject.name: partial(work, subject) for subject in self.selected(subjects)})

    def parallel(self, tasks: Mapping[str, Callable[[], Result]]) -> dict[str, Result]:
        """The result of each named task. They run side by side, so none may time anything."""
        pool = ThreadPoolExecutor(self.settings.jobs)
        try:
            names = {pool.submit(task): name for name, task in tasks.items()}
            for number, future in enumerate(as_completed(names), start=1):
                future.result()
                self.progress(f"  done: {names[future]} ({number} of {len(names)})")
            return {name: future.result() for future, name in names.items()}
        finally:
            pool.shutdown(cancel_futures=True)

    def progress(self, message: str) -> None:
        """Tell the user what is being done, on stderr."""
        minutes, seconds = divmod(int(time.monotonic() - self._started), 60)
        print(f"[{minutes:2}:{seconds:02}] {message}", file=sys.stderr, flush=True)
