"""What a section is given: the user's choices, and the means to build and measure."""

import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeVar

from bench.cache import Cache
from bench.modules import Modules
from bench.native import Native
from bench.opt import Opt
from lib.toolchain import llvm_tool, run, system_tool


class Named(Protocol):
    """A program, a kernel or a shape."""

    @property
    def name(self) -> str: ...


Subject = TypeVar("Subject", bound=Named)


@dataclass(frozen=True)
class Settings:
    """The command line; `scripts/bench --help` explains each field."""

    cache: Path
    results: Path
    only: frozenset[str]
    peers_only: bool
    repeats: int
    options: tuple[str, ...]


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
        self.opt = Opt(self.cache)
        self.native = Native(self.cache, self.modules)
        self._started = time.monotonic()

    def each(self, subjects: Sequence[Subject]) -> Iterator[Subject]:
        """Those of `subjects` that the user has selected, each announced when its turn comes."""
        only = self.settings.only
        selected = [subject for subject in subjects if not only or subject.name in only]
        for number, subject in enumerate(selected, start=1):
            self.progress(f"  {subject.name} ({number} of {len(selected)})")
            yield subject

    def progress(self, message: str) -> None:
        """Tell the user what is being done, on stderr."""
        minutes, seconds = divmod(int(time.monotonic() - self._started), 60)
        print(f"[{minutes:2}:{seconds:02}] {message}", file=sys.stderr, flush=True)
