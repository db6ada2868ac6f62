"""Is the output the same from run to run, and the code the same with and without -g?

Both are asked of the pass alone and of the whole of -O2. Code is compared function by function, as IR
without debug information. Where LLVM's own passes treat a function differently under -g, the plugin cannot
be blamed, so only the functions that differ with the plugin and not in the stock build count against it.
"""

from dataclasses import asdict, dataclass
from pathlib import Path

from bench.cache import file_digest
from bench.context import Context
from bench.opt import Pipeline, default_o2
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report
from lib import toolchain

SUBJECTS = PROGRAMS


@dataclass(frozen=True)
class Outcome:
    """One program under one pipeline. The lists name the functions that -g changes."""

    functions: int
    repeats_itself: bool
    stock_changes: list[str]
    own_changes: list[str]

    def blamed(self) -> list[str]:
        return sorted(set(self.own_changes) - set(self.stock_changes))


def run(context: Context) -> Report:
    """Compare the builds of each program."""
    outcomes: dict[str, dict[str, Outcome]] = {}
    for program in context.each(SUBJECTS):
        # Preparation comes before the pass, so its own dependence on -g is kept out by stripping after it.
        prepared = context.modules.prepared(program, "-g")
        alone = (Pipeline("gvn"), Pipeline("congruent-gvn"), _stripped(context, prepared), prepared)
        whole = (default_o2(), default_o2("mode=replace"), *_raw_modules(context, program))
        for title, (stock, own, plain, debug) in (("The pass alone", alone), ("The whole of -O2", whole)):
            outcome = _compare(context, stock, stock if context.settings.peers_only else own, plain, debug)
            outcomes.setdefault(title, {})[program.name] = outcome
    report = Report({title: {p: asdict(o) for p, o in group.items()} for title, group in outcomes.items()})
    for title, group in outcomes.items():
        _report(report, title, group, with_plugin=not context.settings.peers_only)
    return report


def _stripped(context: Context, module: Path) -> Path:
    return context.cache.output(
        "stripped.bc", context.opt.command(Pipeline("verify"), module, "-strip-debug")
    )


def _raw_modules(context: Context, program: Program) -> tuple[Path, Path]:
    """The program without and with -g. Under -g rustc emits other code, so its module is stripped instead."""
    debug = context.modules.runnable(program, "-g")
    return _stripped(context, debug) if program.is_rust else context.modules.runnable(program), debug


def _compare(context: Context, stock: Pipeline, own: Pipeline, plain: Path, debug: Path) -> Outcome:
    def digests(pipeline: Pipeline, module: Path) -> dict[str, str]:
        return context.opt.function_digests(context.opt.optimise(pipeline, module))

    def changes(pipeline: Pipeline) -> list[str]:
        differing = digests(pipeline, plain).items() ^ digests(pipeline, debug).items()
        return sorted({name for name, _ in differing})

    return Outcome(
        len(digests(own, plain)), _repeats_itself(context, own, plain), changes(stock), changes(own)
    )


def _repeats_itself(context: Context, pipeline: Pipeline, module: Path) -> bool:
    """Whether a fresh run, with addresses of its own, writes the same bytes as the cached one."""
    with context.cache.scratch() as directory:
        again = Path(directory) / "again.bc"
        toolchain.run([*context.opt.command(pipeline, module), "-o", again], env=pipeline.env)
        return file_digest(again) == file_digest(context.opt.optimise(pipeline, module))


def _report(report: Report, title: str, outcomes: dict[str, Outcome], *, with_plugin: bool) -> None:
    header = ["Program", "Functions", "A second run", "Changed by -g: stock"]
    rows: list[list[Cell]] = [
        [name, o.functions, "identical" if o.repeats_itself else "DIFFERS", len(o.stock_changes)]
        + ([len(o.own_changes), len(o.blamed())] if with_plugin else [])
        for name, o in outcomes.items()
    ]
    report.table(title, header + (["plugin", "plugin only"] if with_plugin else []), rows)
    if not with_plugin:
        return
    for name, outcome in outcomes.items():
        if blamed := outcome.blamed():
            report.note(f"In {name}, -g changes only with the plugin: `{'`, `'.join(blamed[:10])}`.")
    report.target_for_each(
        f"{title}: output is byte-identical from run to run",
        {name: outcome.repeats_itself for name, outcome in outcomes.items()},
    )
    report.target_for_each(
        f"{title}: -g changes no function that it leaves alone in the stock build",
        {name: not outcome.blamed() for name, outcome in outcomes.items()},
    )
