"""The three sources of programs. Each writes the IR of some seeds to a file, and examines such a file."""

import abc
import os
import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

import toolchain

from . import interpreter
from .generator.cases import case
from .generator.module import module
from .subject import Fault, Kind, Subject, run_limited


@dataclass(frozen=True)
class Tally:
    tested: int = 0
    changed: int = 0
    skipped: int = 0
    operations_before: int = 0
    operations_after: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(*map(sum, zip(astuple(self), astuple(other), strict=True)))

    @staticmethod
    def of_case(functions: Sequence[interpreter.Comparison]) -> "Tally":
        return Tally(
            tested=1,
            changed=any(function.changed for function in functions),
            operations_before=sum(function.operations_before for function in functions),
            operations_after=sum(function.operations_after for function in functions),
        )


class Source(abc.ABC):
    name: str
    unit: str
    batch: int
    """The number of seeds in one file."""
    count_in_ci: int

    @abc.abstractmethod
    def write(self, seeds: range, path: Path) -> None: ...

    @abc.abstractmethod
    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        """Raises `Fault` if the subject fails on the file. Other files go to `folder`."""

    def is_well_defined(self, path: Path, folder: Path) -> bool:
        """Whether a wrong result for this file would prove something. `examine` may have seen to that."""
        return True


class Generated(Source):
    name, unit, batch, count_in_ci = "ir", "generated functions", 250, 1500
    _RUNS = 8

    def write(self, seeds: range, path: Path) -> None:
        path.write_text(module("\n".join(case(seed, toolchain.llvm_major()) for seed in seeds)))

    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        optimised = folder / "optimised.ll"
        subject.optimise(path, optimised)
        tally, callees = Tally(), []
        for function in interpreter.compare(path, optimised, runs=self._RUNS):
            if function.fault:
                kind = Kind.UNCHECKED if function.fault.startswith("cannot interpret") else Kind.WRONG
                raise Fault(kind, f"@{function.name}: {function.fault}")
            if function.name.startswith("twin"):
                callees.append(function)
            elif function.name.startswith("case"):
                tally += Tally.of_case([*callees, function]) if function.runs else Tally(skipped=1)
                callees = []
        return tally


class Stress(Source):
    name, unit, batch, count_in_ci = "stress", "llvm-stress modules", 50, 100

    def write(self, seeds: range, path: Path) -> None:
        stress = toolchain.llvm_tool("llvm-stress")
        modules = (
            toolchain.run([stress, f"-seed={seed}", f"-size={50 << seed % 4}"]).stdout for seed in seeds
        )
        path.write_text("\n".join(text[text.index("define ") :] for text in modules))

    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        optimised = folder / "optimised.ll"
        subject.optimise(path, optimised)
        functions = interpreter.compare(path, optimised, runs=0)
        return sum((Tally.of_case([function]) for function in functions), Tally())


class Csmith(Source):
    name, unit, batch, count_in_ci = "csmith", "csmith programs", 1, 8
    # Pointers to the members of packed structs would be misaligned.
    _SHAPE = "--no-argc --no-packed-struct --concise --max-funcs 4 --max-block-depth 4"
    _SHAPE += " --max-array-dim 2 --max-array-len-per-dim 5"
    _PREPARE = (
        "function(sroa,simplifycfg),"
        "cgscc(inline,function(sroa,instcombine<no-verify-fixpoint>,simplifycfg,loop(loop-rotate)))"
    )

    def write(self, seeds: range, path: Path) -> None:
        [seed] = seeds
        headers = Path(os.environ.get("CSMITH_INCLUDE", "/usr/include/csmith"))
        if not (headers / "csmith.h").exists():
            raise toolchain.ToolError(
                f"no csmith.h in {headers}: install libcsmith-dev, or set CSMITH_INCLUDE"
            )
        csmith = toolchain.system_tool("csmith")
        program = toolchain.run([csmith, "--seed", str(seed), *self._SHAPE.split()], cwd=path.parent).stdout
        flags = ["-w", "-O2", "-Xclang", "-disable-llvm-passes", "-S", "-emit-llvm", f"-I{headers}"]
        toolchain.run([toolchain.llvm_tool("clang"), *flags, "-xc", "-", "-o", path], stdin=program)

    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        expected = self._behaviour(path, cpu_seconds=0.3)
        if expected is None or expected[0]:
            return Tally(skipped=1)
        prepared, optimised, at_o2 = (folder / f"{name}.ll" for name in ("prepared", "optimised", "at-O2"))
        toolchain.run([toolchain.llvm_tool("opt"), f"-passes={self._PREPARE}", path, "-S", "-o", prepared])
        builds = ((subject.optimise, prepared, optimised), (subject.optimise_at_o2, path, at_o2))
        for optimise, start, build in builds:
            optimise(start, build)
            seen = self._behaviour(build, cpu_seconds=10)
            if seen != expected:
                raise Fault(Kind.WRONG, f"{build.name} gave {seen or 'no end'}, not {expected}")
        return Tally.of_case(interpreter.compare(prepared, optimised, runs=0))

    def is_well_defined(self, path: Path, folder: Path) -> bool:
        # The interpreter's rule for tbaa is too strict for C.
        copy = folder / "interpreted.ll"
        copy.write_text(re.sub(r", !tbaa !\d+", "", path.read_text()).replace("@main(", "@case("))
        functions = interpreter.compare(copy, copy, runs=1, steps=3_000_000)
        return any(function.runs and not function.fault for function in functions)

    @staticmethod
    def _behaviour(path: Path, cpu_seconds: float) -> tuple[int, str] | None:
        """The program's exit status and output, or None if it does not end in time."""
        flags = ["-O0", "-jit-kind=mcjit"]
        if b"@__congruent_check" in path.read_bytes():
            flags.append(f"-extra-archive={toolchain.runtime()}")
        done = run_limited([toolchain.llvm_tool("lli"), *flags, path], cpu_seconds)
        return None if done is None else (done.returncode, done.stdout + done.stderr[:500])


SOURCES: dict[str, Source] = {source.name: source for source in (Generated(), Csmith(), Stress())}
