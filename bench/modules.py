"""Compile each program to one module of unoptimised IR, and its workload to native code."""

import functools
from pathlib import Path

from bench.cache import Cache
from bench.programs import WORKLOADS, Program, fetch_crates
from toolchain import llvm_tool, run, system_tool

# Brings a module to about the state in which -O2 hands it to gvn.
PREPARATION = (
    "function(sroa,early-cse,simplifycfg),"
    "cgscc(inline,function(sroa,instcombine<no-verify-fixpoint>,simplifycfg,loop(loop-rotate)))"
)
CLANG_FLAGS = ("-O2", "-Xclang", "-disable-llvm-passes", "-w", "-emit-llvm", "-c")
RUSTC_FLAGS = ("-Copt-level=2", "-Ccodegen-units=1", "--cap-lints=allow")
RUSTC_LIBRARY_FLAGS = (*RUSTC_FLAGS, "-Cno-prepopulate-passes", "--crate-type=rlib")


class Modules:
    """Compilers run in the sources' directory, on relative names, so no path ends up in the code."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache

    def raw(self, program: Program, *flags: str) -> Path:
        """The front end's output, with `flags` added to the program's own."""
        flags = (*program.flags, *flags)
        if program.is_rust:
            return self._rust_library(program, flags, "llvm-bc", f"{program.name}.raw.bc")
        parts = [self._compile(program, source, flags) for source in self._sources(program)]
        return self._cache.output(f"{program.name}.raw.bc", [llvm_tool("llvm-link"), *parts])

    def runnable(self, program: Program, *flags: str) -> Path:
        """The raw module from which to build a program that will be run."""
        return self.raw(program, *program.run_flags, *flags)

    def prepared(self, program: Program, *flags: str) -> Path:
        """The module on which single passes are compared."""
        raw = self.raw(program, *flags)
        return self._cache.output(f"{program.name}.bc", [llvm_tool("opt"), f"-passes={PREPARATION}", raw])

    def workload(self, program: Program) -> list[Path]:
        """What has to be linked with the program's own object."""
        if program.workload is None:
            return []
        if program.is_rust:
            return [self._rust_workload(program, program.workload)]
        product = self._cache.output(
            f"{program.name}-workload.o",
            [llvm_tool("clang"), "-O2", "-I.", "-Wno-c23-extensions", "-c", program.workload],
            cwd=self.directory(program),
            also=[str(program.origin), *self._support_files()],
        )
        return [product]

    def directory(self, program: Program) -> Path:
        """Where the program's sources are."""
        if isinstance(program.origin, Path):
            return program.origin
        return self._crates[program.origin.name] / program.origin.directory

    @functools.cached_property
    def _crates(self) -> dict[str, Path]:
        with self._cache.lock("sources"):
            return fetch_crates(self._cache.root / "sources")

    def _sources(self, program: Program) -> list[Path]:
        directory = self.directory(program)
        return [source for pattern in program.sources for source in sorted(directory.glob(pattern))]

    def _support_files(self) -> list[Path]:
        """The files that workloads and kernels include."""
        return sorted(path for path in WORKLOADS.iterdir() if path.suffix in (".h", ".lua", ".sql"))

    def _compile(self, program: Program, source: Path, flags: tuple[str, ...]) -> Path:
        directory = self.directory(program)
        headers = self._support_files() if isinstance(program.origin, Path) else [str(program.origin)]
        return self._cache.output(
            f"{source.stem}.bc",
            [llvm_tool("clang"), *CLANG_FLAGS, *flags, str(source.relative_to(directory))],
            cwd=directory,
            also=[source, *headers],
        )

    def _rust_library(self, program: Program, flags: tuple[str, ...], emit: str, name: str) -> Path:
        return self._cache.output(
            name,
            [system_tool("rustc"), *RUSTC_LIBRARY_FLAGS, *flags, f"--emit={emit}", *program.sources],
            cwd=self.directory(program),
            also=[str(program.origin)],
        )

    def _rust_workload(self, program: Program, source: Path) -> Path:
        """A static library with `main` and Rust's standard library, but without the program's code."""
        rlib = self._rust_library(program, program.flags, "link", f"{program.name}.rlib")
        flags = [*RUSTC_FLAGS, "--edition=2021", "--crate-type=staticlib"]

        def build(archive: Path) -> None:
            named = archive.with_name("libprogram.rlib")
            named.symlink_to(rlib)
            extern = f"--extern=program={named}"
            run([system_tool("rustc"), *flags, extern, source.name, "-o", archive], cwd=source.parent)
            members = run([llvm_tool("llvm-ar"), "t", rlib]).stdout.split()
            run([llvm_tool("llvm-ar"), "d", archive, *members])

        return self._cache.file(f"{program.name}-workload.a", [*flags, rlib, source], build)
