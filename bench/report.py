"""What a section finds: tables and targets for the reader, and plain data for the results file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from bench.chart import Panel

Cell = str | int


@dataclass(frozen=True)
class Target:
    """A claim that the project makes, and the figure that bears it out or does not."""

    claim: str
    met: bool
    figure: str
    vital: bool
    """Whether missing it means a wrong result, and not just a slow or large one."""


@dataclass
class Report:
    """`data` must be fit for JSON."""

    data: dict[str, Any] = field(default_factory=dict)
    blocks: list[str] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    chart: list[Panel] = field(default_factory=list)

    def table(self, title: str, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        """Add a table, whose first column names the rows."""
        self.blocks.append(f"### {title}\n\n{markdown_table(header, rows)}")

    def note(self, text: str) -> None:
        """Add a paragraph."""
        self.blocks.append(text)

    def target(self, claim: str, met: bool, figure: str, *, vital: bool = False) -> None:
        """Add a target."""
        self.targets.append(Target(claim, met, figure, vital))

    def target_for_each(self, claim: str, holds: Mapping[str, bool], *, vital: bool = False) -> None:
        """Add a target that has to hold for each of some named subjects."""
        failing = [name for name, held in holds.items() if not held]
        figure = f"{len(holds) - len(failing)} of {len(holds)}"
        self.target(
            claim, not failing, f"{figure}; not {', '.join(failing)}" if failing else figure, vital=vital
        )

    def markdown(self) -> str:
        """The blocks, then the targets."""
        verdicts = [f"- {'met' if t.met else '**MISSED**'}: {t.claim}: {t.figure}" for t in self.targets]
        return "\n\n".join([*self.blocks, *(["### Targets", "\n".join(verdicts)] if verdicts else [])])

    def json(self) -> dict[str, Any]:
        """The data and the targets."""
        return {"data": self.data, "targets": [asdict(target) for target in self.targets]}


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """A table padded to be read in a terminal too, with all columns but the first set to the right."""
    lines = [[_format(cell) for cell in row] for row in (header, *rows)]
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return "\n".join(
        "| " + " | ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]) + " |"
        for line in lines
    )


def _format(cell: Cell) -> str:
    return f"{cell:,}" if isinstance(cell, int) else cell.replace("|", "\\|")


def code(text: str) -> str:
    """Quote a pipeline or an option, whose angle brackets Markdown would take for HTML."""
    return f"`{text}`"


def change(ratio: float) -> str:
    """A ratio near 1, as a signed percentage."""
    return f"{ratio - 1:+z.2%}"
