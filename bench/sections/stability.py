"""Is the output the same from run to run, and the code the same with and without -g?"""

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

import toolchain
from bench.cache import file_digest
from bench.context import Context
from bench.opt import Pipeline, default_o2
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report, code

SUBJECTS = PROGRAMS


@dataclass(frozen=True)
class Outcome:
    """One program under one pipeline."""

    functions: int
    repeats_itself: bool
    changed: list[str]
    """The functions that -g changes."""
    blamed: list[str]
    """Those of them that it leaves alone in the stock build."""


def run(context: Context) -> Report:
    """Compare the builds of each program, by the pass alone and by the whole of -O2."""
    report = Report()
    if context.selected(SUBJECTS):
        for title, compare in (("The pass alone", _alone), ("The whole of -O2", _whole)):
            outcomes = context.map(partial(compare, context), SUBJECTS)
            report.data[title] = {program: asdict(outcome) for program, outcome in outcomes.items()}
            _report(report, title, outcomes)
    return report


def _alone(context: Context, program: Program) -> Outcome:
    """The module is stripped after it is prepared, which keeps out the preparation's dependence on -g."""
    debug = context.modules.prepared(program, "-g")
    return _compare(context, Pipeline("gvn"), Pipeline("congruent-gvn"), _stripped(context, debug), debug)


def _whole(context: Context, program: Program) -> Outcome:
    """Under -g rustc emits other code, so its module is stripped, and not compiled again without."""
    debug = context.modules.runnable(program, "-g")
    plain = _stripped(context, debug) if program.is_rust else context.modules.runnable(program)
    return _compare(context, default_o2(), default_o2("mode=replace"), plain, debug)


def _stripped(context: Context, module: Path) -> Path:
    return context.cache.output(
        "stripped.bc", context.opt.command(Pipeline("verify"), module, "-strip-debug")
    )


def _compare(context: Context, stock: Pipeline, own: Pipeline, plain: Path, debug: Path) -> Outcome:
    def digests(pipeline: Pipeline, module: Path) -> dict[str, str]:
        return context.opt.function_digests(context.opt.optimise(pipeline, module))

    def changes(pipeline: Pipeline) -> set[str]:
        return {name for name, _ in digests(pipeline, plain).items() ^ digests(pipeline, debug).items()}

    changed = changes(own)
    blamed = changed and changed - changes(stock)
    repeats_itself = _repeats_itself(context, own, plain)
    return Outcome(len(digests(own, plain)), repeats_itself, sorted(changed), sorted(blamed))


def _repeats_itself(context: Context, pipeline: Pipeline, module: Path) -> bool:
    """Whether a fresh run, with addresses of its own, writes the same bytes as the cached one."""
    with context.cache.scratch() as directory:
        again = Path(directory) / "again.bc"
        toolchain.run([*context.opt.command(pipeline, module), "-o", again], env=pipeline.env)
        return file_digest(again) == file_digest(context.opt.optimise(pipeline, module))


def _report(report: Report, title: str, outcomes: dict[str, Outcome]) -> None:
    header = ["Program", "Functions", "A second run", "Changed by -g", "But not in stock"]
    rows: list[list[Cell]] = [
        [name, o.functions, "identical" if o.repeats_itself else "DIFFERS", len(o.changed), len(o.blamed)]
        for name, o in outcomes.items()
    ]
    report.table(title, header, rows)
    for name, outcome in outcomes.items():
        if outcome.blamed:
            functions = ", ".join(map(code, outcome.blamed[:10]))
            report.note(f"In {name}, -g changes only with the plugin: {functions}.")
    report.target_for_each(
        f"{title}: output is byte-identical from run to run",
        {name: outcome.repeats_itself for name, outcome in outcomes.items()},
        vital=True,
    )
    report.target_for_each(
        f"{title}: -g changes no function that it leaves alone in the stock build",
        {name: not outcome.blamed for name, outcome in outcomes.items()},
    )
