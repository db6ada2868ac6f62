"""By opcode, what gvn still removes after the plugin, and the plugin after gvn.

Counts are net, with `adce` after each pass, so an opcode that the second pass inserts counts against it.
A pass also finds more in its own output, so gvn after gvn is shown for scale.
"""

from collections import Counter

from bench import ir
from bench.context import Context
from bench.programs import PROGRAMS
from bench.report import Cell, Report, code

SUBJECTS = PROGRAMS


def run(context: Context) -> Report:
    """Measure each order of the two passes; without the plugin, newgvn stands in for it."""
    other = "newgvn" if context.settings.peers_only else "congruent-gvn"
    orders = [(other, "gvn"), ("gvn", other), ("gvn", "gvn")]
    removed: dict[str, dict[str, Counter[str]]] = {}
    for program in context.each(SUBJECTS):
        module = context.modules.prepared(program)
        for first, second in orders:
            opcodes = context.opt.opcodes(f"{first},adce", module)
            opcodes.subtract(context.opt.opcodes(f"{first},adce,{second},adce", module))
            removed.setdefault(f"{code(second)} after {code(first)}", {})[program.name] = opcodes
    report = Report(dict(removed))
    for title, programs in removed.items():
        report.table(f"Removed by {title}", ["Opcode", *programs, "total"], _rows(list(programs.values())))
    return report


def _rows(columns: list[Counter[str]]) -> list[list[Cell]]:
    """The opcodes that changed, largest total first, and then all operations."""
    totals: Counter[str] = Counter()
    for column in columns:
        totals.update({opcode: count for opcode, count in column.items() if count})
    columns = [*columns, totals]
    rows: list[list[Cell]] = [
        [opcode if ir.is_operation(opcode) else f"({opcode})", *(column[opcode] for column in columns)]
        for opcode, _ in totals.most_common()
    ]
    return [*rows, ["operations", *map(ir.operations, columns)]]
