"""The sections of the benchmark.

To add one, write a module that fits `Section`, list it in `SECTIONS`, and give it a method and a pair of
markers in docs/benchmarks.md. The first line of its docstring is its summary in `--help`.
"""

from collections.abc import Sequence
from typing import Protocol

from bench.context import Context, Named
from bench.report import Report
from bench.sections import check, diff, growth, leftovers, merge, passes, pipeline, stability, strength


class Section(Protocol):
    """A module that measures one thing."""

    @property
    def SUBJECTS(self) -> Sequence[Named]:
        """What `--only` chooses from."""

    def run(self, context: Context) -> Report:
        """Measure. An empty report says that the settings left nothing to do."""


SECTIONS: dict[str, Section] = {
    "passes": passes,
    "leftovers": leftovers,
    "pipeline": pipeline,
    "check": check,
    "stability": stability,
    "growth": growth,
    "strength": strength,
    "merge": merge,
    "diff": diff,
}

SUBJECT_NAMES = list(dict.fromkeys(s.name for section in SECTIONS.values() for s in section.SUBJECTS))
