"""congruent-diff: its time on SQLite, its verdicts on mutated programs, and its report on two Luas."""

import json
import subprocess
import time
from collections import Counter
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

import toolchain
from bench import mutations
from bench.context import Context
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report
from toolchain import llvm_tool

SUBJECTS = PROGRAMS

DIFF = toolchain.ROOT / "scripts" / "congruent-diff"
SECONDS_LIMIT = 10
MUTATIONS = 500
WORKLOAD_SECONDS = 60


@dataclass
class Verdicts:
    """The mutations of one program. Those that `escaped` were not blamed on their own function."""

    count: int
    escaped: list[mutations.Mutation]
    wrong: list[mutations.Mutation]


def run(context: Context) -> Report:
    """Try the script as a user would."""
    report = Report()
    selected = {program.name: program for program in context.selected(SUBJECTS)}
    if "sqlite" in selected and context.settings.repeats:
        _against_itself(context, report, selected["sqlite"])
    if "lua" in selected:
        _releases(context, report, selected["lua"])
    if verdicts := context.map(partial(_verdicts, context), SUBJECTS):
        _report_mutations(report, verdicts)
    return report


def _diff(*arguments: str | Path) -> str:
    done = toolchain.run([DIFF, *arguments], check=False)
    if done.returncode not in (0, 1):
        raise toolchain.failure([DIFF, *arguments], done.returncode, done.stderr)
    return done.stdout


def _functions(*arguments: str | Path) -> list[dict[str, Any]]:
    return list(json.loads(_diff("--json", *arguments))["functions"])


def _against_itself(context: Context, report: Report, sqlite: Program) -> None:
    source, times = context.modules.directory(sqlite) / sqlite.sources[0], []
    for _ in range(context.settings.repeats):
        started = time.monotonic()
        statuses = Counter(function["status"] for function in _functions(source, source))
        times.append(time.monotonic() - started)
    report.data["sqlite"] = {"seconds": min(times), **statuses}
    figure = f"{statuses['unchanged']:,} of {statuses.total():,} functions"
    report.target("SQLite is unchanged against itself", set(statuses) == {"unchanged"}, figure, vital=True)
    claim = f"which takes under {SECONDS_LIMIT} s by the clock, compiling included"
    report.target(claim, min(times) < SECONDS_LIMIT, f"{min(times):.1f} s")


def _releases(context: Context, report: Report, lua: Program) -> None:
    new = context.modules.directory(lua)
    with context.cache.scratch() as scratch:
        wholes = []
        for release in (next(new.parent.glob("lua-5.3.*")), new):
            wholes.append(Path(scratch, f"{release.name}.c"))
            includes = (f'#include "{source}"\n' for source in sorted(release.glob("*.c")))
            wholes[-1].write_text("#define LUA_CORE\n#define LUA_LIB\n" + "".join(includes))
        text = _diff(*wholes, "--", *lua.flags).replace(f"{new.parent}/", "")
    context.settings.results.mkdir(parents=True, exist_ok=True)
    (context.settings.results / "lua-diff.txt").write_text(text)
    *lines, summary = text.splitlines()
    report.data["lua"] = {"lines": len(lines), "summary": summary}
    report.note(
        f"Lua 5.3 against 5.4, each as one file, gives a report of {len(lines):,} lines. Its {summary}."
    )


def _verdicts(context: Context, program: Program) -> Verdicts:
    """Mutations of different functions share a run of the diff. One that escapes is built and run, alone."""
    module = context.modules.runnable(program)
    lines = toolchain.run([llvm_tool("llvm-dis"), module, "-o", "-"]).stdout.split("\n")
    count = len(range(PROGRAMS.index(program), MUTATIONS, len(PROGRAMS)))
    verdicts = Verdicts(count, [], [])
    with context.cache.scratch() as scratch:
        mutant = Path(scratch, "mutant.ll")
        for batch in mutations.batches(lines, count, program.name):
            mutant.write_text(mutations.mutated(lines, batch))
            blamed = {each["symbol"] for each in _functions(module, mutant) if "body" in each["reasons"]}
            verdicts.escaped += [mutation for mutation in batch if mutation.function not in blamed]
        for mutation in verdicts.escaped:
            mutant.write_text(mutations.mutated(lines, [mutation]))
            if _output(context, program, mutant) != _output(context, program, module):
                verdicts.wrong.append(mutation)
    return verdicts


def _output(context: Context, program: Program, module: Path) -> tuple[int, str] | None:
    """How the workload ends and what it prints, with no optimiser to blur the edit; None if it hangs."""
    unoptimised: toolchain.Command = [llvm_tool("llc"), "-O0", "-filetype=obj", "-relocation-model=pic"]
    executable = context.native.link(program, context.cache.output("module.o", [*unoptimised, module]))
    try:
        done = toolchain.run([executable], timeout=WORKLOAD_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return None
    return done.returncode, done.stdout


def _report_mutations(report: Report, verdicts: dict[str, Verdicts]) -> None:
    report.data["mutations"] = {name: asdict(each) for name, each in verdicts.items()}
    counts = {name: (each.count, len(each.escaped), len(each.wrong)) for name, each in verdicts.items()}
    total, escaped, wrong = map(sum, zip(*counts.values(), strict=True))
    rows: list[list[Cell]] = [[name, *row] for name, row in counts.items()]
    header = ["Program", "Mutations", "Called unchanged", "Of those, change the output"]
    report.table("Mutations of one instruction", header, [*rows, ["total", total, escaped, wrong]])
    claim = "no mutation that changes a workload's output is called unchanged"
    report.target(claim, not wrong, f"{wrong} of {total}", vital=True)
