"""Merging functions after -O2, beside mergefunc and lld's --icf=safe: text saved, output, time and growth."""

from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

import toolchain
from bench.context import Context
from bench.native import text_bytes
from bench.opt import Pipeline, default_o2
from bench.programs import PROGRAMS, Program
from bench.report import Cell, Report, code
from toolchain import llvm_tool

OWN, PEER, ICF = "congruent-merge", "mergefunc", "--icf=safe"
BOTH = f"{OWN}, {ICF}"
TIME_LIMIT = 2
SMALL, LARGE = 10_000, 100_000
GROWTH_LIMIT = 20


@dataclass(frozen=True)
class Rings:
    """Four rings of functions that call the next. Two are twins, and the others differ in one place."""

    name: str = "rings"


RINGS = Rings()
SUBJECTS = (*PROGRAMS, RINGS)


@dataclass(frozen=True)
class Sizes:
    """Bytes of text."""

    stock: int
    saved: dict[str, int]
    has_same_output: bool


def run(context: Context) -> Report:
    """Merge each program in each way."""
    report = Report()
    if sizes := context.map(partial(_sizes, context), PROGRAMS):
        _report_sizes(report, sizes)
    if sizes and context.settings.repeats:
        times = {each.name: _seconds(context, _optimised(context, each)) for each in context.each(PROGRAMS)}
        _report_times(report, times)
    if context.selected([RINGS]) and context.settings.repeats:
        _report_growth(report, {count: _seconds(context, _rings(context, count)) for count in (SMALL, LARGE)})
    return report


def _optimised(context: Context, program: Program) -> Path:
    return context.opt.optimise(default_o2(), context.modules.runnable(program))


def _sizes(context: Context, program: Program) -> Sizes:
    def compiled(passes: str) -> Path:
        module = context.opt.optimise(Pipeline(passes), _optimised(context, program))
        return context.native.object_file(module, "-function-sections", "-addrsig")

    def text(unit: Path, *flags: str) -> int:
        alone: toolchain.Command = [
            llvm_tool("ld.lld"),
            "--unresolved-symbols=ignore-all",
            "--entry=0",
            *flags,
            unit,
        ]
        return text_bytes(context.cache.output("alone", alone))

    def output(unit: Path) -> str:
        return context.native.output(context.native.link(program, unit))

    stock, peer, own = map(compiled, ("verify", PEER, OWN))
    left = {PEER: text(peer), OWN: text(own), ICF: text(stock, ICF), BOTH: text(own, ICF)}
    whole = text(stock)
    return Sizes(whole, {way: whole - size for way, size in left.items()}, output(own) == output(stock))


def _seconds(context: Context, module: Path) -> dict[str, float]:
    costs = context.opt.costs([Pipeline(PEER), Pipeline(OWN)], module, context.settings.repeats)
    return {name: cost.timing.with_analyses for name, cost in zip((PEER, OWN), costs, strict=True)}


def _rings(context: Context, count: int) -> Path:
    def build(bitcode: Path) -> None:
        length, listing = count // 4, bitcode.with_suffix(".ll")
        with listing.open("w") as file:
            for ring, at in (divmod(number, length) for number in range(count)):
                test = "ult" if at == 0 and ring >= 2 else "slt"
                bound = 2 + (at == 0 and ring == 3)
                file.write(
                    f"define internal i32 @f{ring}.{at}(i32 %n) unnamed_addr {{\n"
                    f"  %done = icmp {test} i32 %n, {bound}\n  br i1 %done, label %base, label %step\n"
                    "base:\n  ret i32 %n\nstep:\n  %less = add i32 %n, -1\n"
                    f"  %r = call i32 @f{ring}.{(at + 1) % length}(i32 %less)\n"
                    "  %s = mul i32 %r, %n\n  ret i32 %s\n}\n"
                )
        toolchain.run([llvm_tool("llvm-as"), listing, "-o", bitcode])

    return context.cache.file(f"rings-{count}.bc", [Path(__file__), str(count)], build)


def _report_sizes(report: Report, sizes: dict[str, Sizes]) -> None:
    report.data["sizes"] = {name: asdict(each) for name, each in sizes.items()}
    totals = {way: sum(each.saved[way] for each in sizes.values()) for way in (PEER, OWN, ICF, BOTH)}
    rows: list[list[Cell]] = [[name, each.stock, *each.saved.values()] for name, each in sizes.items()]
    rows.append(["total", sum(each.stock for each in sizes.values()), *totals.values()])
    report.table("Text saved, bytes", ["Program", "Text after -O2", *map(code, totals)], rows)
    same = {name: each.has_same_output for name, each in sizes.items()}
    report.target_for_each(f"{code(OWN)} gives the stock build's output", same, vital=True)
    no_less = {name: each.saved[OWN] >= each.saved[PEER] for name, each in sizes.items()}
    report.target_for_each("it saves at least as much as mergefunc on each program", no_less)
    report.target(
        "and more in total", totals[OWN] > totals[PEER], f"{totals[OWN]:,} against {totals[PEER]:,}"
    )


def _time_row(name: Cell, seconds: dict[str, float]) -> list[Cell]:
    return [
        name,
        *(f"{each * 1000:,.1f}" for each in seconds.values()),
        f"{seconds[OWN] / seconds[PEER]:.2f}",
    ]


def _report_times(report: Report, times: dict[str, dict[str, float]]) -> None:
    report.data["seconds"] = times
    total = {name: sum(each[name] for each in times.values()) for name in (PEER, OWN)}
    rows = [_time_row(*row) for row in (times | {"total": total}).items()]
    report.table("CPU time, ms", ["Program", code(PEER), code(OWN), "Ratio"], rows)
    is_fast = {name: each[OWN] <= TIME_LIMIT * each[PEER] for name, each in times.items()}
    report.target_for_each("it takes at most twice mergefunc's time on each program", is_fast)


def _report_growth(report: Report, times: dict[int, dict[str, float]]) -> None:
    report.data["growth"] = times
    rows = [_time_row(*row) for row in times.items()]
    report.table(
        "CPU time on rings of recursive functions, ms", ["Functions", code(PEER), code(OWN), "Ratio"], rows
    )
    own, peer = (times[LARGE][name] / times[SMALL][name] for name in (OWN, PEER))
    claim = f"{LARGE:,} functions take at most {GROWTH_LIMIT} times as long as {SMALL:,}"
    report.target(claim, own <= GROWTH_LIMIT, f"{own:.1f} (mergefunc {peer:.1f})")
