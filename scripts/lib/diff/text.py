"""The report, for a person to read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from diff.inputs import Line
from diff.results import ADDED, MAY_DIFFER, REMOVED, SIDES, STATUSES, UNCHANGED, Entry

BOLD, DIM, RED, GREEN, YELLOW = 1, 2, 31, 32, 33
COLOURS = {MAY_DIFFER: YELLOW, REMOVED: RED, ADDED: GREEN, UNCHANGED: DIM, "old": RED, "new": GREEN}
SIGNS = {"old": "-", "new": "+"}

# How much a shortened report shows of each list, and of a line.
CAUSES, CONSEQUENCES, REFERENCES, CALLERS, COLUMNS = 5, 5, 2, 6, 160


def render(entries: Sequence[Entry], *, colour: bool, shorten: bool) -> str:
    """The entries in order, and a summary."""
    writer = Writer(colour, shorten)
    counts = Counter(entry.status for entry in entries if entry.kind == "function")
    summary = ", ".join(f"{counts[status]} {status}" for status in STATUSES if counts[status]) or "none"
    others = sum(entry.kind != "function" for entry in entries)
    lines = [line for entry in entries for line in writer.entry(entry)]
    return "\n".join([*lines, f"functions: {summary}" + (f"; changed variables: {others}" if others else "")])


def printable(text: str) -> str:
    """`text` without the characters that would steer a terminal."""
    return "".join(each if each.isprintable() else " " if each == "\t" else "?" for each in text)


@dataclass(frozen=True)
class Writer:
    colour: bool
    shorten: bool

    def entry(self, entry: Entry) -> Iterator[str]:
        kind = "" if entry.kind == "function" else f"{entry.kind} "
        twin = entry.twin and f" ({'now' if entry.status == REMOVED else 'was'} {printable(entry.twin)})"
        status = self.paint(COLOURS[entry.status], entry.status.ljust(len(MAY_DIFFER)))
        name = printable(entry.name)
        yield f"{status}  {kind}{name if entry.status == UNCHANGED else self.paint(BOLD, name)}{twin or ''}"
        if entry.status != MAY_DIFFER:
            return
        if "interface" in entry.reasons:
            yield "  its type, attributes, linkage or target changed"
            yield from [self.line("new", entry.at)] if entry.at else []
        if "initialiser" in entry.reasons:
            yield "  its initialiser changed"
        if "body" in entry.reasons:
            yield from self.statements(entry)
        if not (entry.reasons and self.shorten and len(entry.through) > REFERENCES):
            yield from self.references(entry)
        else:
            yield f"  also through {self.names([used for used, _ in entry.through])}"
        if affected := entry.affected():
            yield f"  affects {self.names(affected)}"
        if entry.reasons:
            yield ""

    def statements(self, entry: Entry) -> Iterator[str]:
        yield "  first causes" if entry.statements else "  its body changed"
        for side in SIDES:
            causes = [self.line(side, one.at) for one in entry.statements if one.cause and one.side == side]
            yield from self.some(causes, CAUSES)
        rest = [one for one in entry.statements if not one.cause and (one.side == "new" or not self.shorten)]
        if rest:
            yield "  and so"
            yield from self.some([self.line(one.side, one.at) for one in rest], CONSEQUENCES)

    def references(self, entry: Entry) -> Iterator[str]:
        lines = [
            f"  through {self.cut(used.name)}" + (f"\n{self.line(None, at)}" if at else "")
            for used, at in entry.through
        ]
        yield from self.some(lines, REFERENCES)

    def line(self, side: str | None, at: Line) -> str:
        text = f"{printable(at.file)}:{at.line}: {self.cut(at.text)}".rstrip()
        return "    " + (self.paint(COLOURS[side], f"{SIGNS[side]} {text}") if side else f"  {text}")

    def some(self, lines: list[str], limit: int) -> list[str]:
        if not self.shorten or len(lines) <= limit + 1:
            return lines
        return [*lines[:limit], self.paint(DIM, f"      and {len(lines) - limit} more")]

    def names(self, entries: Sequence[Entry]) -> str:
        shown = entries[:CALLERS] if self.shorten else entries
        rest = len(entries) - len(shown)
        return ", ".join(self.cut(entry.name) for entry in shown) + (f" and {rest} more" if rest else "")

    def cut(self, text: str) -> str:
        return printable(f"{text[:COLUMNS]}..." if self.shorten and len(text) > COLUMNS else text)

    def paint(self, colour: int, text: str) -> str:
        return f"\033[{colour}m{text}\033[0m" if self.colour else text
