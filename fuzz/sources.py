"""The sources of programs. Each writes the IR of some seeds to a file, and examines such a file."""

import abc
import fnmatch
import functools
import os
import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

import toolchain

from . import interpreter, native
from .generator.cases import case
from .generator.module import HEADER, module
from .subject import Fault, Kind, Subject, run_limited


@dataclass(frozen=True)
class Tally:
    tested: int = 0
    changed: int = 0
    skipped: int = 0
    not_run: int = 0
    """Tested cases that the interpreter could not judge, of a source that has some that it can."""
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

    def prepare(self) -> None:
        """Builds what the source needs, before there are several processes."""
        native.program("refine")

    def arguments(self) -> list[str]:
        """The words that choose this source on the command line."""
        return [self.name]

    @abc.abstractmethod
    def write(self, seeds: range, path: Path) -> None: ...

    @abc.abstractmethod
    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        """Raises `Fault` if the subject fails on the file. Other files go to `folder`."""

    def is_well_defined(self, path: Path, folder: Path) -> bool:
        """Whether a wrong result for this file would prove something. `examine` may have seen to that."""
        return True


class Generated(Source):
    name, unit, batch, count_in_ci = "ir", "generated functions", 250, 750
    _RUNS = 8

    def write(self, seeds: range, path: Path) -> None:
        path.write_text(module("\n".join(case(seed, toolchain.llvm_major()) for seed in seeds)))

    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        optimised = folder / "optimised.ll"
        subject.optimise(path, optimised)
        tally, callees = Tally(), []
        for function in interpreter.compare(path, optimised, runs=self._RUNS):
            if function.fault:
                kind = Kind.WRONG if function.is_understood else Kind.UNCHECKED
                raise Fault(kind, f"@{function.name}: {function.fault}")
            if function.name.startswith("twin"):
                callees.append(function)
            elif function.name.startswith("case"):
                tally += Tally.of_case([*callees, function]) if function.runs else Tally(skipped=1)
                callees = []
        return tally


class Mutants(Source):
    name, unit, batch, count_in_ci = "mutants", "mutants of tests", 500, 1000
    _RUNS, _STEPS = 12, 1500
    _MOST_DRAWS = 8
    _BIG_ENDIAN = 'target datalayout = "E-p1:32:32-i64:64-ni:2"\n'

    def __init__(self, folder: Path = toolchain.ROOT / "test-ll", without: Sequence[str] = ()) -> None:
        self.folder, self.without = folder, without

    @functools.cached_property
    def _tests(self) -> list[Path]:
        """The files to draw from, each the more often the more functions it has."""
        paths = sorted(self.folder.rglob("*.ll"))
        for pattern in self.without:
            if not any(self._matches(path, pattern) for path in paths):
                raise toolchain.ToolError(f"--without={pattern} matches no test in {self.folder}")
        kept = (path for path in paths if not any(self._matches(path, pattern) for pattern in self.without))
        tests = [
            path for path in kept for _ in range(min(path.read_bytes().count(b"define "), self._MOST_DRAWS))
        ]
        if not tests:
            raise toolchain.ToolError(f"no test in {self.folder} is left to mutate")
        return tests

    def _matches(self, path: Path, pattern: str) -> bool:
        names = (path.stem, path.name, path.relative_to(self.folder), path.relative_to(self.folder.parent))
        return any(fnmatch.fnmatchcase(str(name), pattern) for name in names)

    def prepare(self) -> None:
        if self._tests:
            super().prepare()
            native.program("mutate")

    def arguments(self) -> list[str]:
        tests = [f"--tests={self.folder}"] * (self.folder != Mutants().folder)
        return [self.name, *tests, *(f"--without={pattern}" for pattern in self.without)]

    def write(self, seeds: range, path: Path) -> None:
        path.write_text(self._BIG_ENDIAN if seeds.start // self.batch % 7 == 6 else HEADER)
        command = [str(word) for word in (native.program("mutate"), path, seeds.start, len(seeds))]
        path.write_text(toolchain.run(command, stdin="\n".join(map(str, self._tests))).stdout)

    def examine(self, subject: Subject, path: Path, folder: Path) -> Tally:
        optimised = folder / "optimised.ll"
        subject.optimise(path, optimised)
        tally = Tally()
        for function in interpreter.compare(path, optimised, runs=self._RUNS, steps=self._STEPS):
            if function.fault and function.is_understood:
                raise Fault(Kind.WRONG, f"@{function.name}: {function.fault}")
            if function.name.startswith("case") and not function.name.endswith(".twin"):
                tally += Tally.of_case([function]) + Tally(not_run=bool(function.fault or not function.runs))
        # If no test gives a mutant, the campaign must learn that nothing comes of its seeds.
        return tally if tally.tested else Tally(skipped=1)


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


SOURCES: dict[str, Source] = {source.name: source for source in (Generated(), Mutants(), Csmith(), Stress())}
