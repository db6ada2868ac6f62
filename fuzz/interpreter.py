"""Runs `refine`, the interpreter that tracks poison. Its source is in the folder of that name."""

from pathlib import Path
from typing import NamedTuple

import toolchain

from . import native


class Comparison(NamedTuple):
    """One function, before and after."""

    name: str
    changed: bool
    operations_before: int
    operations_after: int
    runs: int
    """The runs in which the original was well defined."""
    fault: str

    @property
    def is_understood(self) -> bool:
        """If not, the fault says only what the interpreter lacks."""
        return not self.fault.startswith("cannot interpret")


def compare(original: Path, optimised: Path, *, runs: int, steps: int = 50_000) -> list[Comparison]:
    """Compare each function. Those named `case...` are run, `runs` times each."""
    command = [native.program("refine"), original, optimised, str(runs), str(steps)]
    lines = toolchain.run([*map(str, command)]).stdout.splitlines()
    return [
        Comparison(name, changed == "1", int(before), int(after), int(counted), fault)
        for name, changed, before, after, counted, fault in (line.rsplit("\t", 5) for line in lines)
    ]
