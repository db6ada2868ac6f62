"""By opcode, what gvn still removes after the plugin, and the plugin after gvn."""

from collections import Counter
from functools import partial

from bench import ir
from bench.context import Context
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report, code

SUBJECTS = PROGRAMS

OWN = "congruent-gvn"
# Each column's first and second pass.
ORDERS = {
    f"{code('gvn')} after ours": (OWN, "gvn"),
    "the same without PRE": (OWN, "gvn<no-pre;no-load-pre>"),
    f"ours after {code('gvn')}": ("gvn", OWN),
    f"{code('gvn')} after {code('gvn')}": ("gvn", "gvn"),
}


def run(context: Context) -> Report:
    """Measure each order of the passes."""
    removed = context.map(partial(_removed, context), SUBJECTS)
    if not removed:
        return Report()
    totals: dict[str, Counter[str]] = {title: Counter() for title in ORDERS}
    for columns in removed.values():
        for title, opcodes in columns.items():
            totals[title].update(opcodes)
    report = Report(removed)
    report.table("Removed by the second pass", ["Opcode", *ORDERS], _rows(list(totals.values())))
    return report


def _removed(context: Context, program: Program) -> dict[str, Counter[str]]:
    module = context.modules.prepared(program)
    columns = {}
    for title, (first, second) in ORDERS.items():
        columns[title] = context.opt.opcodes(f"{first},adce", module)
        columns[title].subtract(context.opt.opcodes(f"{first},adce,{second},adce", module))
    return columns


def _rows(columns: list[Counter[str]]) -> list[list[Cell]]:
    """The opcodes that changed, with the first column's largest first, and then all operations."""
    changed = {opcode for column in columns for opcode, count in column.items() if count}
    rows: list[list[Cell]] = [
        [opcode if ir.is_operation(opcode) else f"({opcode})", *(column[opcode] for column in columns)]
        for opcode in sorted(changed, key=lambda opcode: (-columns[0][opcode], opcode))
    ]
    return [*rows, ["all operations", *map(ir.operations, columns)]]
