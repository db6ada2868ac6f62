"""Strength reduction: kernels whose counters are not affine, here and on RISC-V, and the pass's growth."""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import toolchain
from bench.context import Context
from bench.native import run_workload
from bench.opt import Pipeline
from bench.report import Cell, Report, code
from bench.shapes import Shape
from toolchain import ToolError, llvm_tool, system_tool

FOLDER = Path(__file__).resolve().parent.parent / "kernels" / "strength"
HARNESS = FOLDER / "harness"

STOCK, DEFAULT, ALL = "stock", "default", "all"
# The value of CONGRUENT in each build.
BUILDS = {STOCK: None, DEFAULT: "", ALL: "all"}
HOST_WIDTHS, RISCV_WIDTHS = (64, 128), (32, 64)
RISCV = ("--target=riscv32-unknown-elf", "-march=rv32i", "-mabi=ilp32", "-ffreestanding")

SMALL, LARGE = 2_000, 20_000
RATIO_LIMIT = 20


@dataclass(frozen=True)
class Kernel:
    """A C file that defines `kernel`."""

    name: str
    source: Path


@dataclass(frozen=True)
class Emulated:
    """A kernel on RISC-V."""

    digest: str
    executed: int
    products_in_loops: int


def _opening(n: int) -> Iterator[str]:
    """A function with `n` unknowns, as far as the start of a loop on `%i0`."""
    yield "define void @f(ptr %p, i64 %start, i64 %b) {\nentry:"
    yield from (f"%c{i} = load volatile i64, ptr %p" for i in range(n))
    yield "br label %loop\nloop:\n%i0 = phi i64 [ %start, %entry ], [ %next, %loop ]"


def _closing(counter: str) -> str:
    step = f"%next = add i64 {counter}, %b\n%again = call i1 @more()"
    return step + "\nbr i1 %again, label %loop, label %exit\nexit:\nret void\n}"


def longer_loop(n: int) -> Iterator[str]:
    """Conditional steps, each followed by a product."""
    yield from _opening(1)
    for i in range(n):
        yield f"%go{i} = call i1 @more()\n%up{i} = add i64 %i{i}, %b"
        yield f"%i{i + 1} = select i1 %go{i}, i64 %up{i}, i64 %i{i}\n%m{i} = mul i64 %i{i + 1}, %c0"
        yield f"call void (...) @use(i64 %m{i})"
    yield _closing(f"%i{n}")


def deeper_iteration(n: int) -> Iterator[str]:
    """((i*c + b)*d + b)*e and so on."""
    yield from _opening(n)
    for i in range(n):
        yield f"%m{i} = mul i64 %i{i}, %c{i}\n%i{i + 1} = add i64 %m{i}, %b"
    yield f"call void (...) @use(i64 %i{n})"
    yield _closing("%i0")


def more_multipliers(n: int) -> Iterator[str]:
    """One counter, times each of many invariants."""
    yield from _opening(n)
    for i in range(n):
        yield f"%m{i} = mul i64 %i0, %c{i}\ncall void (...) @use(i64 %m{i})"
    yield _closing("%i0")


KERNELS = tuple(Kernel(source.stem, source) for source in sorted(FOLDER.glob("*.c")))
# Each function, and its reduction, is linear in N.
SHAPES = tuple(map(Shape, (longer_loop, deeper_iteration, more_multipliers)))
SUBJECTS: tuple[Kernel | Shape, ...] = (*KERNELS, *SHAPES)


def run(context: Context) -> Report:
    """Count on RISC-V, and time on this machine."""
    report = Report()
    if context.selected(KERNELS):
        _report_riscv(report, context.map(partial(_emulate_all, context), KERNELS))
    if context.settings.repeats and context.selected(KERNELS):
        _report_host(report, {kernel.name: _time_all(context, kernel) for kernel in context.each(KERNELS)})
    if context.settings.repeats and context.selected(SHAPES):
        _report_growth(report, {shape.name: _time_shape(context, shape) for shape in context.each(SHAPES)})
    return report


def _compile(context: Context, source: Path, width: int, build: str, *flags: str) -> Path:
    """The assembly that `clang -O2` makes of `source`."""
    options = BUILDS[build]
    plugin = [] if options is None else [f"-fpass-plugin={context.opt.plugin}"]
    return context.cache.output(
        "code.s",
        [llvm_tool("clang"), "-O2", "-S", f"-DWIDTH={width}", *plugin, *flags, source],
        env=None if options is None else {"CONGRUENT": options},
        also=sorted(HARNESS.glob("*.h")),
    )


def _emulate_all(context: Context, kernel: Kernel) -> dict[int, dict[str, Emulated]]:
    return {
        width: {build: _emulate(context, kernel, width, build) for build in (STOCK, DEFAULT)}
        for width in RISCV_WIDTHS
    }


def _emulate(context: Context, kernel: Kernel, width: int, build: str) -> Emulated:
    assembly = _compile(context, kernel.source, width, build, *RISCV)
    harness = _compile(context, HARNESS / "riscv.c", width, STOCK, *RISCV)
    link = ("-nostdlib", "-static", f"--ld-path={llvm_tool('ld.lld')}")
    program = context.cache.output(kernel.name, [llvm_tool("clang"), *RISCV, *link, assembly, harness])
    done = run_workload([system_tool("qemu-riscv32"), "-d", "in_asm,exec,nochain", program])
    return Emulated(done.stdout, executed(done.stderr), products_in_loops(assembly.read_text()))


def executed(log: str) -> int:
    """The instructions run outside `_start`, from qemu's log of the blocks that it translates and enters."""
    sizes = {}
    for function, listing in re.findall(r"^IN: (\S*)\n(?:Priv.*\n)?((?:0x.*\n)+)", log, re.MULTILINE):
        sizes[int(listing.partition(":")[0], 16)] = 0 if function == "_start" else listing.count("\n")
    entered = [int(at, 16) for at in re.findall(r"^Trace \d+: \S+ \[\w+/(\w+)/", log, re.MULTILINE)]
    if not entered or not sizes.keys() >= set(entered):
        raise ToolError("qemu's log does not list the blocks that it ran")
    return sum(sizes[address] for address in entered)


def products_in_loops(assembly: str) -> int:
    """The calls of a multiplying routine from blocks that LLVM's comments place in a loop."""
    blocks = re.split(r"^(?:\.LBB\w+|# %bb\.\d+):", assembly, flags=re.MULTILINE)
    in_loops = [block for block in blocks if re.search(r"#.*(in Loop|Loop Header):", block)]
    return sum(len(re.findall(r"\bcall\s+__mul", block)) for block in in_loops)


def _report_riscv(report: Report, results: dict[str, dict[int, dict[str, Emulated]]]) -> None:
    report.data["riscv"] = {
        name: {width: {build: asdict(e) for build, e in builds.items()} for width, builds in widths.items()}
        for name, widths in results.items()
    }
    rows: list[list[Cell]] = []
    ratios = []
    for name, widths in results.items():
        for width, builds in widths.items():
            stock, own = builds[STOCK], builds[DEFAULT]
            ratios.append(own.executed / stock.executed)
            products = f"{stock.products_in_loops} → {own.products_in_loops}"
            rows.append([f"{name}, i{width}", stock.executed, own.executed, f"{ratios[-1]:.2f}", products])
    rows.append(["geometric mean", "", "", f"{geometric_mean(ratios):.2f}", ""])
    header = ["Kernel", STOCK, "with the plugin", "Ratio", "Products in loops"]
    report.table("Instructions executed on rv32i", header, rows)
    report.target_for_each(
        "on rv32i each kernel gives the stock build's output",
        {name: all(b[STOCK].digest == b[DEFAULT].digest for b in w.values()) for name, w in results.items()},
        vital=True,
    )
    report.target_for_each(
        "on rv32i no product is left in a loop",
        {name: not any(b[DEFAULT].products_in_loops for b in w.values()) for name, w in results.items()},
    )


def _time_all(context: Context, kernel: Kernel) -> dict[int, dict[str, float]]:
    return {width: _time(context, kernel, width) for width in HOST_WIDTHS}


def _time(context: Context, kernel: Kernel, width: int) -> dict[str, float]:
    """The best CPU seconds of each build. Builds that are the same program share one figure."""
    harness = _compile(context, HARNESS / "hosted.c", width, STOCK)
    codes = {build: _compile(context, kernel.source, width, build) for build in BUILDS}
    programs = {
        build: context.cache.output(kernel.name, [llvm_tool("clang"), assembly, harness])
        for build, assembly in codes.items()
    }
    runs: dict[Path, list[list[str]]] = {program: [] for program in programs.values()}
    for _ in range(context.settings.repeats):
        for program, outputs in runs.items():
            outputs.append(run_workload([program]).stdout.split())
    if len({digest for outputs in runs.values() for digest, _ in outputs}) != 1:
        raise ToolError(f"{kernel.name} at i{width} does not give the stock build's output")
    return {build: min(float(time) for _, time in runs[program]) for build, program in programs.items()}


def _report_host(report: Report, results: dict[str, dict[int, dict[str, float]]]) -> None:
    report.data["host"] = results
    columns = [(width, build) for width in HOST_WIDTHS for build in BUILDS]

    def ratio(widths: dict[int, dict[str, float]], width: int, build: str) -> float:
        return widths[width][build] / widths[width][STOCK]

    rows: list[list[Cell]] = [
        [name, *(f"{w[i][b] * 1000:.1f}" if b == STOCK else f"{ratio(w, i, b):.2f}" for i, b in columns)]
        for name, w in results.items()
    ]
    means = [geometric_mean(ratio(widths, *column) for widths in results.values()) for column in columns]
    cells = ("" if build == STOCK else f"{mean:.2f}" for mean, (_, build) in zip(means, columns, strict=True))
    titles = {STOCK: "stock, ms", DEFAULT: "with the plugin", ALL: code(ALL)}
    header = ["Kernel", *(f"i{width} {titles[build]}" for width, build in columns)]
    report.table("Time on this machine, stock = 1", header, [*rows, ["geometric mean", *cells]])


def _time_shape(context: Context, shape: Shape) -> dict[int, float]:
    pipeline, times = Pipeline("congruent-sr<all>"), {}
    for size in (SMALL, LARGE):
        module = context.cache.file(
            "shape.ll", [Path(__file__), shape.name, str(size)], partial(_write, shape, size)
        )
        left = toolchain.run([*context.opt.command(pipeline, module), "-S"]).stdout.partition("\nloop:")[2]
        if not left or " = mul " in left:
            raise ToolError(f"a product is left in the loop of {shape.name}")
        times[size] = context.opt.costs([pipeline], module, context.settings.repeats)[0].timing.with_analyses
    return times


def _write(shape: Shape, size: int, path: Path) -> None:
    with path.open("w") as file:
        shape.write(size, file)


def _report_growth(report: Report, times: dict[str, dict[int, float]]) -> None:
    report.data["growth"] = times
    ratios = {shape: row[LARGE] / row[SMALL] for shape, row in times.items()}
    rows: list[list[Cell]] = [
        [shape, *(f"{time * 1000:,.1f}" for time in row.values()), f"{ratios[shape]:.1f}"]
        for shape, row in times.items()
    ]
    header = ["Shape", f"N = {SMALL:,}", f"N = {LARGE:,}", "Ratio"]
    report.table(f"CPU time of {code('congruent-sr<all>')}, ms", header, rows)
    worst = max(ratios, key=ratios.__getitem__)
    report.target(
        f"ten times the input and output takes at most {RATIO_LIMIT} times as long",
        ratios[worst] <= RATIO_LIMIT,
        f"{ratios[worst]:.1f} at worst ({worst})",
    )
