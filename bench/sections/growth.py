"""How the pass's time grows on large functions of hard shapes, and whether it needs a deep stack."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

import toolchain
from bench import parsers, shapes
from bench.context import Context
from bench.opt import Pipeline
from bench.report import Cell, Report, code
from toolchain import ToolError, llvm_tool, system_tool

SUBJECTS = shapes.SHAPES

SMALL, LARGE, HUGE = 2_000, 20_000, 200_000
RATIO_LIMIT = 20
# A pass that runs away must not take the machine with it.
MEMORY_BYTES = 6 * 2**30
OWN, PEER = "congruent-gvn", "gvn"


@dataclass(frozen=True)
class Trial:
    """How a pass is tried: at which sizes, for how long at most at each, and on what stack."""

    sizes: tuple[int, ...]
    timeout_seconds: int
    stack_bytes: int


TRIALS = {OWN: Trial((SMALL, LARGE, HUGE), 60, 2**20), PEER: Trial((SMALL, LARGE), 5, 8 * 2**20)}

# Seconds by size; a string says why there is no figure.
Times = dict[int, float | str]


def run(context: Context) -> Report:
    """Time each shape at each size."""
    if not context.settings.repeats:
        return Report()
    context.map(lambda shape: [_module(context, shape, size) for size in TRIALS[OWN].sizes], SUBJECTS)
    times: dict[str, dict[str, Times]] = {}
    for shape in context.each(SUBJECTS):
        for name in TRIALS:
            times.setdefault(name, {})[shape.name] = _measure(context, name, shape)
    report = Report(dict(times))
    for name, rows in times.items():
        header = ["Shape", *(f"N = {size:,}" for size in TRIALS[name].sizes), f"{LARGE:,} : {SMALL:,}"]
        report.table(f"CPU time of {code(name)}, ms", header, [_row(*row) for row in rows.items()])
    if OWN in times:
        _judge(report, times[OWN])
    return report


def _measure(context: Context, name: str, shape: shapes.Shape) -> Times:
    trial = TRIALS[name]
    times: Times = dict.fromkeys(trial.sizes, "not tried")
    for size in trial.sizes:
        command = context.opt.timing_command(Pipeline(name), _module(context, shape, size))
        repeats = context.settings.repeats if name == OWN and size < HUGE else 1
        try:
            times[size] = min(_seconds(command, trial) for _ in range(repeats))
        except subprocess.TimeoutExpired:
            times[size] = f"over {trial.timeout_seconds} s"
            break
        except ToolError as error:
            context.progress(f"    {error}")
            times[size] = "FAILED"
            break
    return times


def _module(context: Context, shape: shapes.Shape, size: int) -> Path:
    """The shape as bitcode. It is not verified here: LLVM's verifier is quadratic on some shapes."""

    def build(bitcode: Path) -> None:
        text = bitcode.with_suffix(".ll")
        with text.open("w") as file:
            shape.write(size, file)
        toolchain.run([llvm_tool("llvm-as"), "-disable-verify", text, "-o", bitcode])

    return context.cache.file(f"{shape.name}-{size}.bc", [Path(shapes.__file__)], build)


def _seconds(command: list[str | Path], trial: Trial) -> float:
    limits: toolchain.Command = [
        system_tool("prlimit"),
        f"--stack={trial.stack_bytes}",
        f"--as={MEMORY_BYTES}",
    ]
    done = toolchain.run([*limits, *command], timeout=trial.timeout_seconds)
    return parsers.time_passes(done.stderr).with_analyses


def _ratio(times: Times) -> float | None:
    small, large = times[SMALL], times[LARGE]
    return large / small if isinstance(small, float) and isinstance(large, float) and small else None


def _row(shape: str, times: Times) -> list[Cell]:
    cells = [time if isinstance(time, str) else f"{time * 1000:,.1f}" for time in times.values()]
    ratio = _ratio(times)
    return [shape, *cells, "" if ratio is None else f"{ratio:.1f}"]


def _judge(report: Report, times: dict[str, Times]) -> None:
    ratios = {shape: _ratio(row) or float("inf") for shape, row in times.items()}
    worst = max(ratios, key=ratios.__getitem__)
    report.target(
        f"N = {LARGE:,} takes at most {RATIO_LIMIT} times as long as N = {SMALL:,}",
        ratios[worst] <= RATIO_LIMIT,
        f"{ratios[worst]:.1f} at worst ({worst})",
    )
    report.target_for_each(
        f"N = {HUGE:,} finishes on a 1 MB stack",
        {shape: isinstance(row[HUGE], float) for shape, row in times.items()},
    )
