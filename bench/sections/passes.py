"""Each pass alone on the prepared modules: time, memory, operations removed, and the count for each rule."""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import partial

from bench import ir
from bench.chart import Panel
from bench.context import Context
from bench.opt import Pipeline
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report, code

SUBJECTS = PROGRAMS

GVN, NEWGVN, BOTH = "gvn", "newgvn", "gvn,newgvn"
SCALAR, FULL = "congruent-gvn<no-memory>", "congruent-gvn"
PASSES = ("early-cse<memssa>", NEWGVN, GVN, BOTH, SCALAR, FULL)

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

    def has(self, *names: str) -> bool:
        return all(name in self.figures for name in names)

    def total(self, name: str, figure: Callable[[Figures], float]) -> float:
        return sum(map(figure, self.figures[name].values()))

    def against_gvn(self, name: str, figure: Callable[[Figures], float]) -> float:
        return self.total(name, figure) / self.total(GVN, figure)

    def compare(self, name: str, peer: str, holds: Callable[[Figures, Figures], bool]) -> dict[str, bool]:
        return {p: holds(own, self.figures[peer][p]) for p, own in self.figures[name].items()}


def run(context: Context) -> Report:
    """Measure the peers, and the plugin with and without memory; or gvn and the user's choice."""
    chosen = context.settings.passes
    names = list(dict.fromkeys((GVN, *chosen) if chosen else PASSES))
    counts = context.map(partial(_count, context, names), SUBJECTS)
    if not counts:
        return Report()
    results = Results(
        {program: instructions for program, (instructions, _) in counts.items()},
        {name: {program: row[name] for program, (_, row) in counts.items()} for name in names},
    )
    if timed := context.settings.repeats > 0:
        for program in context.each(SUBJECTS):
            _time(context, program, results)
    report = Report(asdict(results))
    _report_removed(report, results)
    if timed:
        _report_costs(report, results)
    _report_counters(report, results)
    _judge_findings(report, results)
    if timed:
        _judge_costs(report, results)
    return report


def _count(context: Context, names: list[str], program: Program) -> tuple[int, dict[str, Figures]]:
    """The program's instructions, and what each pass does to them."""
    module = context.modules.prepared(program)
    baseline = ir.operations(context.opt.opcodes("adce", module))
    row = {}
    for name in names:
        left = context.opt.opcodes(f"{name},adce", module)
        row[name] = Figures(removed=baseline - ir.operations(left), loads_left=left["load"])
        if Pipeline(name).needs_plugin:
            row[name].counters = dict(context.opt.statistics(Pipeline(name), module))
    return context.opt.opcodes("verify", module).total(), row


def _time(context: Context, program: Program, results: Results) -> None:
    pipelines = [Pipeline(name) for name in results.figures]
    costs = context.opt.costs(pipelines, context.modules.prepared(program), context.settings.repeats)
    for column, cost in zip(results.figures.values(), costs, strict=True):
        figures = column[program.name]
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
            "the same by the pass report alone",
            *(f"{results.against_gvn(name, lambda f: f.pass_seconds):.3f}" for name in names),
        ],
    ]
    report.table("CPU time with analyses, ms", _header(results), rows)
    peaks = _rows(results, lambda f: f"{f.peak_bytes / 2**20:.1f}")
    report.table("Peak resident memory of opt, MiB", _header(results), peaks)
    times = {name: results.against_gvn(name, lambda f: f.seconds) for name in names}
    removed = {name: results.total(name, lambda f: f.removed) for name in names}
    report.chart = [
        Panel("Time, gvn = 1 (less is better)", times, ".2f"),
        Panel("Operations removed (more is better)", removed, ",.0f"),
    ]


def _report_counters(report: Report, results: Results) -> None:
    own = {name: column for name, column in results.figures.items() if Pipeline(name).needs_plugin}
    if not own:
        return
    heaps: list[list[Cell]] = [
        [code(name), *(f"{f.bytes_per_instruction():.0f}" for f in column.values())]
        for name, column in own.items()
    ]
    report.table("The pass's own heap, bytes per instruction", ["Pass", *results.instructions], heaps)
    last = list(own)[-1]
    columns = [Counter(figures.counters) for figures in own[last].values()]
    names = sorted({name for column in columns for name in column if not name.startswith("peak-bytes")})
    rows: list[list[Cell]] = [
        [code(name), *(column[name] for column in columns), sum(column[name] for column in columns)]
        for name in names
    ]
    report.table(f"Rules and limits of {code(last)}", ["Counter", *results.instructions, "total"], rows)


def _judge_findings(report: Report, results: Results) -> None:
    if results.has(FULL):
        report.target_for_each(
            f"{code(FULL)} removes more operations than gvn on each program",
            results.compare(FULL, GVN, lambda own, peer: own.removed > peer.removed),
        )
    if results.has(FULL, BOTH):
        own, peers = (results.total(name, lambda f: f.removed) for name in (FULL, BOTH))
        claim = "it removes more in total than gvn followed by newgvn"
        report.target(claim, own > peers, f"{own:,} against {peers:,}")
    if results.has(SCALAR):
        worst, program = max((f.bytes_per_instruction(), p) for p, f in results.figures[SCALAR].items())
        report.target(
            f"{code(SCALAR)} takes at most {BYTES_PER_INSTRUCTION_LIMIT} bytes of its own per instruction",
            worst <= BYTES_PER_INSTRUCTION_LIMIT,
            f"{worst:.0f} at worst ({program})",
        )


def _judge_costs(report: Report, results: Results) -> None:
    for name in filter(results.has, TIME_LIMITS):
        ratio, limit = results.against_gvn(name, lambda f: f.seconds), TIME_LIMITS[name]
        report.target(f"{code(name)} takes at most {limit} of gvn's time", ratio <= limit, f"{ratio:.3f}")
    if results.has(FULL, NEWGVN):
        report.target_for_each(
            f"{code(FULL)} takes less time than newgvn on each program",
            results.compare(FULL, NEWGVN, lambda own, peer: own.seconds < peer.seconds),
        )
        report.target_for_each(
            "it takes no more peak memory than newgvn",
            results.compare(FULL, NEWGVN, lambda own, peer: own.peak_bytes <= peer.peak_bytes),
        )
