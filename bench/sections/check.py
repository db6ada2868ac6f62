"""Run the workloads with every proven equality compared at run time (`CONGRUENT=check`)."""

from dataclasses import asdict, dataclass
from functools import partial

import toolchain
from bench import parsers
from bench.context import Context
from bench.native import run_workload
from bench.opt import default_o2
from bench.programs import KERNELS, PROGRAMS, Program
from bench.report import Report

SUBJECTS = (*PROGRAMS, *KERNELS)


@dataclass(frozen=True)
class Outcome:
    """One checked run."""

    checks: int
    failed: int
    same_output: bool


def run(context: Context) -> Report:
    """Build each program with checks, and run it."""
    outcomes = context.map(partial(_check, context), SUBJECTS)
    if not outcomes:
        return Report()
    report = Report({name: asdict(outcome) for name, outcome in outcomes.items()})
    report.table(
        "Checks at run time",
        ["Program", "Checks", "Failed", "Output"],
        [[name, o.checks, o.failed, "stock's" if o.same_output else "WRONG"] for name, o in outcomes.items()],
    )
    report.target_for_each(
        "no check fails, and the output is stock's",
        {name: outcome.failed == 0 and outcome.same_output for name, outcome in outcomes.items()},
        vital=True,
    )
    if programs := {p.name: outcomes[p.name].checks > 0 for p in PROGRAMS if p.name in outcomes}:
        report.target_for_each("each real program makes more than zero checks", programs)
    return report


def _check(context: Context, program: Program) -> Outcome:
    native, module = context.native, context.modules.runnable(program)
    stock, checked = (
        native.object_file(context.opt.optimise(default_o2(options), module))
        for options in (None, "mode=replace;check")
    )
    runtime = context.settings.plugin.with_name("libcongruent_rt.a")
    if not runtime.exists():
        raise toolchain.ToolError(f"{runtime} not found: the runtime has to be beside the plugin")
    # A Rust library has mathematical functions of its own; the program must get the same ones as stock.
    executable = native.link(program, checked, "-lm", runtime)
    done = run_workload([executable], check=False)
    if done.returncode < 0:
        raise toolchain.failure([executable], done.returncode, done.stderr)
    # A program with nothing to check does not link the runtime, and says nothing.
    checks, failed = parsers.checks(done.stderr) if done.stderr or done.returncode else (0, 0)
    if failed:
        context.progress("\n".join([f"    {executable} says:", *done.stderr.splitlines()[:20]]))
    return Outcome(checks, failed, done.stdout == native.output(native.link(program, stock)))
