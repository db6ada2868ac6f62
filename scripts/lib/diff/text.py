"""The report, for a person to read."""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from diff.inputs import Line
from diff.results import ADDED, MAY_DIFFER, REMOVED, SIDES, STATUSES, UNCHANGED, Entry

BOLD, DIM, RED, GREEN, YELLOW = 1, 2, 31, 32, 33
COLOURS = {MAY_DIFFER: YELLOW, REMOVED: RED, ADDED: GREEN, UNCHANGED: DIM}
COLOURS |= {"old": RED, "new": GREEN, "both": YELLOW}
SIGNS = {"old": "-", "new": "+", "both": "~"}

# A report with more changed functions than this is brief.
MANY = 30


@dataclass(frozen=True)
class Limits:
    """How much is shown of each list, and of a line."""

    causes: int
    consequences: int
    references: int
    names: int
    columns: int


WHOLE, SHORT, BRIEF = Limits(*[sys.maxsize - 1] * 5), Limits(5, 5, 3, 6, 160), Limits(2, 0, 0, 3, 120)


def render(entries: Sequence[Entry], *, colour: bool, shorten: bool) -> str:
    """The entries in order, and a summary."""
    is_long = sum(bool(entry.reasons) for entry in entries) > MANY
    writer = Writer(colour, WHOLE if not shorten else BRIEF if is_long else SHORT)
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
    limits: Limits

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
        yield from self.references(entry)
        if affected := entry.affected():
            yield f"  affects {self.names(affected)}"
        if entry.reasons:
            yield ""

    def statements(self, entry: Entry) -> Iterator[str]:
        causes = [one for one in entry.statements if one.cause]
        yield "  first causes" if causes else "  its body changed"
        for side in SIDES:
            edited = [self.line(side, one.at) for one in causes if one.is_edited and one.side == side]
            yield from self.some(edited, self.limits.causes)
        # A line that both versions have is shown once, and among the causes only if nothing was edited.
        same = {one.at.text for one in causes} if not any(one.is_edited for one in causes) else set()
        new = [one for one in entry.statements if one.side == "new" and not (one.cause and one.is_edited)]
        yield from self.some(
            [self.line("both", one.at) for one in new if one.at.text in same], self.limits.causes
        )
        old = [one for one in entry.statements if one.side == "old" and one.is_edited and not one.cause]
        rest = (old if self.limits == WHOLE else []) + [one for one in new if one.at.text not in same]
        if rest and self.limits.consequences:
            lines = [self.line(one.side if one.is_edited else "both", one.at) for one in rest]
            yield from ["  and so", *self.some(lines, self.limits.consequences)]

    def references(self, entry: Entry) -> Iterator[str]:
        placed = [(used, at) for used, at in entry.through if at][: self.limits.references]
        for used, at in placed:
            yield from [f"  through {self.cut(used.name)}", self.line(None, at)]
        if rest := [used for used, at in entry.through if (used, at) not in placed]:
            yield f"  through {self.names(rest)}"

    def line(self, side: str | None, at: Line) -> str:
        text = f"{printable(at.file)}:{at.line}: {self.cut(at.text)}".rstrip()
        return "    " + (self.paint(COLOURS[side], f"{SIGNS[side]} {text}") if side else f"  {text}")

    def some(self, lines: list[str], limit: int) -> list[str]:
        if len(lines) <= limit + 1:
            return lines
        return [*lines[:limit], self.paint(DIM, f"      and {len(lines) - limit} more")]

    def names(self, entries: Sequence[Entry]) -> str:
        shown = entries[: self.limits.names]
        rest = len(entries) - len(shown)
        return ", ".join(self.cut(entry.name) for entry in shown) + (f" and {rest} more" if rest else "")

    def cut(self, text: str) -> str:
        columns = self.limits.columns
        return printable(f"{text[:columns]}..." if len(text) > columns else text)

    def paint(self, colour: int, text: str) -> str:
        return f"\033[{colour}m{text}\033[0m" if self.colour else text
