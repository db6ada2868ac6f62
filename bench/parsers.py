"""Read the figures that tools print. A missing figure is an error, never a zero."""

import re
from collections import Counter
from dataclasses import dataclass

from toolchain import ToolError

_TIMER_COLUMN = re.compile(r"-{2,}([A-Za-z+ ]+?)-{2,}")
_TIMER_CELL = re.compile(r"(\d+\.\d+) \( *\d+\.\d%\)| -----")
_CALLGRIND_COST = re.compile(r"[-+*\d]\S* (\d+)")
_STATISTIC = re.compile(r"^congruent-stats: (\S+) (\d+)$", re.MULTILINE)


@dataclass(frozen=True)
class Timing:
    """CPU seconds by name, from `-time-passes`. A pass's timer runs on during the analyses it asks for."""

    passes: dict[str, float]
    analyses: dict[str, float]

    @property
    def in_passes(self) -> float:
        """The total of the pass report."""
        return sum(self.passes.values())

    @property
    def with_analyses(self) -> float:
        """The total of both reports."""
        return self.in_passes + sum(self.analyses.values())


def time_passes(stderr: str) -> Timing:
    """The pass and analysis reports of `-time-passes`."""
    passes = _timer_report(stderr, "Pass execution timing report")
    if not passes:
        raise ToolError("opt printed no pass timing report")
    return Timing(passes, _timer_report(stderr, "Analysis execution timing report"))


def _timer_report(stderr: str, title: str) -> dict[str, float]:
    """LLVM leaves out a column whose total is zero, so columns are found by their headings."""
    seconds: dict[str, float] = {}
    columns: list[str] = []
    for line in stderr.partition(title)[2].splitlines():
        if "--- Name ---" in line:
            columns = _TIMER_COLUMN.findall(line)
        elif columns and (cells := list(_TIMER_CELL.finditer(line))):
            name = re.sub(r"^[\s\d-]+", "", line[cells[-1].end() :])
            if name == "Total":
                break
            cell = cells[columns.index("User+System" if "User+System" in columns else "Wall Time")]
            seconds[name] = seconds.get(name, 0.0) + float(cell[1] or 0)
    return seconds


def statistics(stderr: str) -> Counter[str]:
    """The counters of `-congruent-stats`, for one pipeline."""
    counters = Counter({name: int(value) for name, value in _STATISTIC.findall(stderr)})
    if not counters:
        raise ToolError("the plugin printed no statistics")
    return counters


def checks(stderr: str) -> tuple[int, int]:
    """How many checks the runtime made, and how many failed."""
    found = _require(r"^congruent: (\d+) checks?, (\d+) failed", stderr, "the runtime printed no summary")
    return int(found[1]), int(found[2])


def callgrind_functions(profile: str) -> Counter[str]:
    """The instructions executed in each function itself, from a profile whose names are not compressed."""
    executed: Counter[str] = Counter()
    function, is_call = "", False
    for line in profile.splitlines():
        if line.startswith("fn="):
            # A suffix tells recursive activations apart.
            function = re.sub(r"'\d+$", "", line.removeprefix("fn="))
        elif (cost := _CALLGRIND_COST.fullmatch(line)) and not is_call:
            executed[function] += int(cost[1])
        is_call = line.startswith("calls=")
    total = int(_require(r"^totals: (\d+)", profile, "callgrind wrote no total")[1])
    if executed.total() != total:
        raise ToolError(f"the functions in callgrind's profile add up to {executed.total()}, not {total}")
    return executed


def text_size(listing: str) -> int:
    """The bytes in all code sections, from `llvm-size -A`."""
    sizes = re.findall(r"^\.text\S*\s+(\d+)", listing, re.MULTILINE)
    if not sizes:
        raise ToolError("llvm-size listed no code")
    return sum(map(int, sizes))


def _require(pattern: str, text: str, complaint: str) -> re.Match[str]:
    found = re.search(pattern, text, re.MULTILINE)
    if found is None:
        raise ToolError(complaint)
    return found
