"""Each pass alone on the prepared modules: time, memory, operations removed, and the count for each rule.

An operation is removed if `adce` alone leaves it and the pass followed by `adce` does not. Time is the sum
of the pass report and the analysis report of `-time-passes`. LLVM keeps a pass's timer running during its
analyses, so that sum counts them twice, which is hardest on the fastest pass; the pass report alone is
shown as well.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass, field

from bench import ir
from bench.context import Context
from bench.opt import Pipeline
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report, code

SUBJECTS = PROGRAMS

GVN, NEWGVN, BOTH = "gvn", "newgvn", "gvn,newgvn"
SCALAR, FULL = "congruent-gvn<no-memory>", "congruent-gvn"
PEERS = ("early-cse<memssa>", NEWGVN, GVN, BOTH)

TIME_LIMITS = {SCALAR: 1 / 8, FULL: 0.4}
BYTES_PER_INSTRUCTION_LIMIT = 200


@dataclass
class Figures:
    """One pass on one program. Times and memory stay zero if nothing is timed."""

    removed: int
    loads_left: int
    seconds: float = 0
    pass_seconds: float = 0
    peak_bytes: int = 0
    counters: dict[str, int] = field(default_factory=dict)

    def bytes_per_instruction(self) -> float:
        """The pass's own heap, in the function where that is largest."""
        return self.counters["peak-bytes"] / self.counters["peak-bytes-instructions"]


@dataclass
class Results:
    """`figures` is indexed by pass, then by program."""

    instructions: dict[str, int]
    figures: dict[str, dict[str, Figures]]

    def total(self, name: str, figure: Callable[[Figures], float]) -> float:
        return sum(map(figure, self.figures[name].values()))

    def against_gvn(self, name: str, figure: Callable[[Figures], float]) -> float:
        return self.total(name, figure) / self.total(GVN, figure)

    def compare(self, name: str, peer: str, holds: Callable[[Figures, Figures], bool]) -> dict[str, bool]:
        return {p: holds(own, self.figures[peer][p]) for p, own in self.figures[name].items()}


def run(context: Context) -> Report:
    """Measure the peers, and the plugin with and without memory."""
    names = PEERS if context.settings.peers_only else (*PEERS, SCALAR, FULL)
    results = Results({}, {name: {} for name in names})
    for program in context.each(SUBJECTS):
        _measure(context, program, results)
    if not results.instructions:
        return Report()
    report = Report(asdict(results))
    _report_removed(report, results)
    if context.settings.repeats:
        _report_costs(report, results)
    if FULL in names:
        _report_counters(report, results)
        _judge_findings(report, results)
        if context.settings.repeats:
            _judge_costs(report, results)
    return report


def _measure(context: Context, program: Program, results: Results) -> None:
    module = context.modules.prepared(program)
    results.instructions[program.name] = context.opt.opcodes("verify", module).total()
    baseline = ir.operations(context.opt.opcodes("adce", module))
    pipelines = [Pipeline(name) for name in results.figures]
    for pipeline in pipelines:
        left = context.opt.opcodes(f"{pipeline.passes},adce", module)
        figures = Figures(removed=baseline - ir.operations(left), loads_left=left["load"])
        if pipeline.needs_plugin:
            figures.counters = dict(context.opt.statistics(pipeline, module))
        results.figures[pipeline.passes][program.name] = figures
    costs = context.opt.costs(pipelines, module, context.settings.repeats)
    for pipeline, cost in zip(pipelines, costs, strict=False):
        figures = results.figures[pipeline.passes][program.name]
        figures.seconds, figures.pass_seconds = cost.timing.with_analyses, cost.timing.in_passes
        figures.peak_bytes = cost.peak_bytes


def _rows(results: Results, cell: Callable[[Figures], Cell]) -> list[list[Cell]]:
    return [[p, *(cell(column[p]) for column in results.figures.values())] for p in results.instructions]


def _header(results: Results) -> list[str]:
    return ["Program", *map(code, results.figures)]


def _report_removed(report: Report, results: Results) -> None:
    sizes = ", ".join(f"{program} {size:,}" for program, size in results.instructions.items())
    report.note(f"{sum(results.instructions.values()):,} instructions: {sizes}.")
    counts: dict[str, Callable[[Figures], int]] = {
        "Operations removed": lambda f: f.removed,
        "Loads left": lambda f: f.loads_left,
    }
    for title, count in counts.items():
        totals: list[Cell] = ["total", *(int(results.total(name, count)) for name in results.figures)]
        report.table(title, _header(results), [*_rows(results, count), totals])


def _report_costs(report: Report, results: Results) -> None:
    names = results.figures
    rows = _rows(results, lambda f: f"{f.seconds * 1000:,.1f}")
    rows += [
        ["total", *(f"{results.total(name, lambda f: f.seconds) * 1000:,.1f}" for name in names)],
        ["gvn = 1", *(f"{results.against_gvn(name, lambda f: f.seconds):.3f}" for name in names)],
        [
            "pass report alone",
            *(f"{results.against_gvn(name, lambda f: f.pass_seconds):.3f}" for name in names),
        ],
    ]
    report.table("CPU time with analyses, ms", _header(results), rows)
    peaks = _rows(results, lambda f: f"{f.peak_bytes / 2**20:.1f}")
    report.table("Peak resident memory of opt, MiB", _header(results), peaks)


def _report_counters(report: Report, results: Results) -> None:
    columns = [Counter(figures.counters) for figures in results.figures[FULL].values()]
    names = sorted({name for column in columns for name in column if not name.startswith("peak-bytes")})
    rows: list[list[Cell]] = [
        [code(name), *(column[name] for column in columns), sum(column[name] for column in columns)]
        for name in names
    ]
    report.table(f"Counters of {code(FULL)}", ["Counter", *results.instructions, "total"], rows)
    report.table(
        "The pass's own heap at its peak, bytes per instruction of that function",
        ["Pass", *results.instructions],
        [
            [code(name), *(f"{f.bytes_per_instruction():.0f}" for f in results.figures[name].values())]
            for name in (SCALAR, FULL)
        ],
    )


def _judge_findings(report: Report, results: Results) -> None:
    report.target_for_each(
        f"{code(FULL)} removes more operations than gvn on each program",
        results.compare(FULL, GVN, lambda own, peer: own.removed > peer.removed),
    )
    own, peers = (results.total(name, lambda f: f.removed) for name in (FULL, BOTH))
    report.target("and more in total than gvn followed by newgvn", own > peers, f"{own:,} against {peers:,}")
    worst, program = max((f.bytes_per_instruction(), p) for p, f in results.figures[SCALAR].items())
    report.target(
        f"{code(SCALAR)} takes at most {BYTES_PER_INSTRUCTION_LIMIT} bytes of its own per instruction",
        worst <= BYTES_PER_INSTRUCTION_LIMIT,
        f"{worst:.0f}, on {program}",
    )


def _judge_costs(report: Report, results: Results) -> None:
    for name, limit in TIME_LIMITS.items():
        ratio = results.against_gvn(name, lambda f: f.seconds)
        alone = results.against_gvn(name, lambda f: f.pass_seconds)
        figure = f"{ratio:.3f} ({alone:.3f} by the pass report alone)"
        report.target(f"{code(name)} takes at most {limit} of gvn's time", ratio <= limit, figure)
    report.target_for_each(
        f"{code(FULL)} takes less time than newgvn on each program",
        results.compare(FULL, NEWGVN, lambda own, peer: own.seconds < peer.seconds),
    )
    report.target_for_each(
        "and no more peak memory",
        results.compare(FULL, NEWGVN, lambda own, peer: own.peak_bytes <= peer.peak_bytes),
    )
