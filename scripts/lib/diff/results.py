"""Run `print<congruent-diff>`, and turn what it prints into an entry for each function and variable."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import toolchain
from diff.inputs import IR, Line, Version
from toolchain import llvm_tool

MAY_DIFFER, REMOVED, ADDED, UNCHANGED = STATUSES = ("may differ", "removed", "added", "unchanged")
SIDES = ("old", "new")

# A line of the pass's output, or a part of one. pass/plugin/diff/report.rs writes it.
Record = dict[str, Any]


@dataclass(frozen=True)
class Statement:
    """A line whose sequence of values may have changed. A `cause` is one that seems to be to blame."""

    side: str
    at: Line
    cause: bool
    is_edited: bool
    """Whether the other version lacks its text. If not, a type, macro or operand may have changed."""


@dataclass(eq=False)
class Entry:
    """The verdict on one symbol. `twin` is its name in the other version, if it was renamed."""

    symbol: str
    name: str
    kind: str
    status: str
    at: Line | None
    twin: str | None = None
    reasons: list[str] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    through: list[tuple["Entry", Line | None]] = field(default_factory=list)
    users: list["Entry"] = field(default_factory=list)

    def affected(self) -> list["Entry"]:
        """The functions that lead here, the nearest first, if the symbol itself differs."""
        reached, seen = [self] if self.reasons else [], {self}
        for entry in reached:
            reached += [user for user in entry.users if user not in seen]
            seen.update(entry.users)
        return [entry for entry in reached[1:] if entry.kind == "function"]


def compare(plugin: Path, versions: Sequence[Version]) -> list[Entry]:
    """The entries that are worth showing: first causes first, and then by status."""
    old, new = versions
    env = {
        "CONGRUENT_DIFF_OLD": str(old.bitcode),
        "CONGRUENT_DIFF_NEW": str(new.bitcode),
        "CONGRUENT_DIFF_FROM": "ir" if IR in (old.language, new.language) else "source",
        "CONGRUENT_DIFF_FILLS": "marks" if old.marks_declarations and new.marks_declarations else "real",
    }
    passes = [f"-load-pass-plugin={plugin}", "-passes=print<congruent-diff>", "-disable-output"]
    # Both modules are fresh from opt or clang, and upgrading would only verify them again.
    output = toolchain.run([llvm_tool("opt"), *passes, "-disable-auto-upgrade-debug-info"], env=env).stdout
    records = [json.loads(line) for line in output.split("\n") if line]
    names = _demangle([member["name"] for record in records for member in record["members"] if member])
    entries = [_entries(record, versions, names) for record in records]
    for record, own in zip(records, entries, strict=True):
        for used, at in record["through"]:
            own[-1].through.append((entries[used][-1], _line(new, at)))
            entries[used][-1].users.append(own[-1])
        if record["through"]:
            own[-1].through.sort(key=lambda step: (not step[0].reasons, step[1].line if step[1] else 0))
    shown = [own for record, own in zip(records, entries, strict=True) if _is_shown(record, versions)]
    return sorted((entry for own in shown for entry in own), key=_rank)


def _rank(entry: Entry) -> tuple[int, int, bool, str, int]:
    is_edited = any(one.cause and one.is_edited for one in entry.statements)
    directness = 0 if is_edited else 1 if entry.reasons else 2
    at = entry.at or Line("", 0, "")
    return STATUSES.index(entry.status), directness, entry.at is not None, at.file, at.line


def _demangle(symbols: list[str]) -> dict[str, str]:
    mangled = [symbol for symbol in symbols if symbol.startswith(("_Z", "_R")) and symbol.isprintable()]
    readable = toolchain.run([llvm_tool("llvm-cxxfilt")], stdin="\n".join(mangled)).stdout if mangled else ""
    plain = {symbol: symbol or "(unnamed)" for symbol in symbols}
    return plain | dict(zip(mangled, readable.split("\n"), strict=False))


def _line(version: Version, position: Any) -> Line | None:
    if position is None:
        return None
    return version.instruction_line(position) if isinstance(position, int) else version.source_line(*position)


def _may_differ(record: Record) -> bool:
    return bool(record["difference"] or record["through"])


def _is_shown(record: Record, versions: Sequence[Version]) -> bool:
    """Declarations, a library's inline functions and static variables matter only through their users.

    One in a section of its own choice needs no user: the loader or a walk of the section finds it.
    """
    members = [
        (member, version) for member, version in zip(record["members"], versions, strict=True) if member
    ]
    member, version = members[-1]
    if _may_differ(record) or not member["defined"]:
        return _may_differ(record)
    if member["placed"] and len(members) == 1:
        return True
    if member["kind"] == "function":
        return bool(member["exported"] or not (member["at"] and version.is_system_header(*member["at"][:2])))
    return bool(member["exported"]) and len({member["name"] for member, _ in members}) == len(members)


def _entries(record: Record, versions: Sequence[Version], names: dict[str, str]) -> list[Entry]:
    """One entry; or two for an exported symbol with a new name, as other files no longer find the old one."""

    def entry(side: int, status: str) -> Entry:
        member, other = record["members"][side], record["members"][1 - side]
        twin = names[other["name"]] if other and other["name"] != member["name"] else None
        at = _line(versions[side], member["at"])
        return Entry(member["name"], names[member["name"]], member["kind"], status, at, twin)

    old, new = record["members"]
    if not (old and new):
        return [entry(0, REMOVED) if old else entry(1, ADDED)]
    is_replaced = old["name"] != new["name"] and (old["exported"] or new["exported"])
    own = entry(1, MAY_DIFFER if _may_differ(record) else ADDED if is_replaced else UNCHANGED)
    if difference := record["difference"]:
        own.statements = _statements(difference["statements"], versions)
        own.reasons = ["interface"] if difference["interface"] else []
        if difference["contents"]:
            own.reasons.append("body" if new["kind"] == "function" else "initialiser")
    return [entry(0, REMOVED), own] if is_replaced else [own]


def _statements(changes: list[Any], versions: Sequence[Version]) -> list[Statement]:
    """A statement for each line, the causes first."""
    is_cause: dict[tuple[str, Line], bool] = {}
    for side, version, own in zip(SIDES, versions, changes, strict=True):
        for position, cause in own:
            if at := _line(version, position):
                is_cause[side, at] = cause or is_cause.get((side, at), False)
    texts = {(side, at.text) for side, at in is_cause}
    statements = [
        Statement(side, at, cause, not (at.text and all((each, at.text) in texts for each in SIDES)))
        for (side, at), cause in is_cause.items()
        if cause or at.text != "}"
    ]

    def rank(one: Statement) -> tuple[bool, bool, int, str, int]:
        return not one.cause, one.cause and not one.is_edited, SIDES.index(one.side), one.at.file, one.at.line

    return sorted(statements, key=rank)


def any_change(entries: Sequence[Entry]) -> bool:
    """Whether anything is not unchanged."""
    return any(entry.status != UNCHANGED for entry in entries)


def as_json(entries: Sequence[Entry]) -> dict[str, Any]:
    """The result of `--json`."""

    def place(at: Line | None) -> dict[str, Any]:
        return asdict(at) if at else {"file": None, "line": None, "text": ""}

    def describe(entry: Entry) -> dict[str, Any]:
        return {
            **{key: getattr(entry, key) for key in ("name", "symbol", "kind", "status", "twin", "reasons")},
            **place(entry.at),
            "statements": [
                {"side": one.side, "cause": one.cause, **place(one.at)} for one in entry.statements
            ],
            "through": [{"name": used.name, **place(at)} for used, at in entry.through],
            "affects": [user.name for user in entry.affected()],
        }

    return {
        "changed": any_change(entries),
        "functions": [describe(entry) for entry in entries if entry.kind == "function"],
        "variables": [describe(entry) for entry in entries if entry.kind != "function"],
    }
