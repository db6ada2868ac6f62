"""Run opt: for its output, which is cached, or for its time and memory, which are always measured afresh."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from bench import ir, parsers
from bench.cache import Cache
from toolchain import llvm_tool, run, system_tool

T = TypeVar("T")


@dataclass(frozen=True)
class Pipeline:
    """A value for `-passes=`, and for the variable `CONGRUENT` if any."""

    passes: str
    options: str | None = None

    @property
    def needs_plugin(self) -> bool:
        return self.options is not None or "congruent" in self.passes

    @property
    def env(self) -> dict[str, str]:
        return {} if self.options is None else {"CONGRUENT": self.options}


def default_o2(options: str | None = None) -> Pipeline:
    """The whole of -O2: stock, or with the plugin under `options`."""
    return Pipeline("default<O2>", options)


@dataclass(frozen=True)
class Cost:
    """What a pipeline took, over one or more runs."""

    timing: parsers.Timing
    peak_bytes: int
    process_seconds: list[float]
    """Each run's whole CPU time, with reading the module and the analyses that pass managers ask for."""


class Opt:
    """Peers run without the plugin loaded."""

    def __init__(self, cache: Cache, plugin: Path) -> None:
        self._cache = cache
        self.plugin = plugin

    def command(self, pipeline: Pipeline, module: Path, *flags: str) -> list[str | Path]:
        """The command, less its output and `pipeline.env`."""
        load: list[str | Path] = ["-load-pass-plugin", self.plugin] if pipeline.needs_plugin else []
        return [llvm_tool("opt"), *load, f"-passes={pipeline.passes}", *flags, module]

    def optimise(self, pipeline: Pipeline, module: Path) -> Path:
        """The module after the pipeline. opt verifies it, so invalid IR is a `ToolError`."""
        return self._cache.output("optimised.bc", self.command(pipeline, module), env=pipeline.env)

    def opcodes(self, passes: str, module: Path) -> Counter[str]:
        """The instructions left by `passes`, by opcode."""
        return Counter(self._read_result(passes, module, ir.count_opcodes))

    def function_digests(self, module: Path) -> dict[str, str]:
        """A digest of each function's code, without debug information and names of values."""
        flags = ("-strip-debug", "-discard-value-names")
        return self._read_result("verify", module, ir.function_digests, *flags)

    def statistics(self, pipeline: Pipeline, module: Path) -> Counter[str]:
        """The plugin's counters."""
        command = self.command(pipeline, module, "-congruent-stats", "-disable-output")
        return parsers.statistics(run(command, env=pipeline.env).stderr)

    def timing_command(self, pipeline: Pipeline, module: Path) -> list[str | Path]:
        """The command whose stderr `parsers.time_passes` reads."""
        return self.command(pipeline, module, "-time-passes", "-disable-verify", "-disable-output")

    def costs(self, pipelines: Sequence[Pipeline], module: Path, repeats: int) -> list[Cost]:
        """Each pipeline's best time and lowest peak. They take turns, so that a busy spell hits all alike."""
        rounds = [[self._cost(pipeline, module) for pipeline in pipelines] for _ in range(repeats)]
        return [
            Cost(
                min((cost.timing for cost in runs), key=lambda timing: timing.with_analyses),
                min(cost.peak_bytes for cost in runs),
                [seconds for cost in runs for seconds in cost.process_seconds],
            )
            for runs in zip(*rounds, strict=True)
        ]

    def _cost(self, pipeline: Pipeline, module: Path) -> Cost:
        # Linux starts a child's peak at its parent's, so the parent has to be small.
        command = [system_tool("time"), "--format=%M %U %S", *self.timing_command(pipeline, module)]
        stderr = run(command, env=pipeline.env).stderr
        kilobytes, user, system = stderr.splitlines()[-1].split()
        return Cost(parsers.time_passes(stderr), 1024 * int(kilobytes), [float(user) + float(system)])

    def _read_result(self, passes: str, module: Path, read: Callable[[Iterable[str]], T], *flags: str) -> T:
        """What `read` makes of the textual output."""
        command = self.command(Pipeline(passes), module, "-S", *flags)

        def compute() -> str:
            with self._cache.scratch() as directory:
                text = Path(directory) / "module.ll"
                run([*command, "-o", text])
                with text.open(errors="replace") as lines:
                    return json.dumps(read(lines))

        result: T = json.loads(
            self._cache.text(f"{read.__name__}.json", [*command, Path(ir.__file__)], compute)
        )
        return result
