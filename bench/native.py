"""Lower an optimised module to a native program, and run it on its workload."""

import json
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from bench import parsers
from bench.cache import Cache
from bench.modules import Modules
from bench.programs import Program
from toolchain import Command, ToolError, llvm_tool, run, system_tool

# Workloads take a few seconds under callgrind; one that takes this long has been miscompiled.
TIMEOUT_SECONDS = 300
CALLGRIND_FLAGS = ("--tool=callgrind", "--callgrind-out-file=profile", "--compress-strings=no")


@dataclass(frozen=True)
class Behaviour:
    """A built program's size, and what it does."""

    text_bytes: int
    output: str
    profile: dict[str, int]
    """The instructions executed in each function."""

    @property
    def executed(self) -> int:
        return sum(self.profile.values())


class Native:
    """The back end is the same for every build: only the module differs."""

    def __init__(self, cache: Cache, modules: Modules) -> None:
        self._cache = cache
        self._modules = modules

    def object_file(self, module: Path, *flags: str) -> Path:
        """The module's machine code, with `flags` passed to llc."""
        return self._cache.output(
            "module.o", [llvm_tool("llc"), "-O2", "-filetype=obj", "-relocation-model=pic", *flags, module]
        )

    def link(self, program: Program, code: Path, *extra: str | Path) -> Path:
        """The executable made of `code`, the program's workload, and any `extra` linker arguments."""
        workload = self._modules.workload(program)
        return self._cache.output(
            program.name, [llvm_tool("clang"), "--driver-mode=g++", code, *workload, *extra, "-ldl"]
        )

    def behaviour(self, program: Program, module: Path) -> Behaviour:
        """Build the program from `module` and run it."""
        code = self.object_file(module)
        executable = self.link(program, code)
        return Behaviour(text_bytes(code), self.output(executable), dict(self.profile(executable)))

    def output(self, executable: Path) -> str:
        """What the workload prints."""
        return self._cache.text("output", [executable], lambda: run_workload([executable]).stdout)

    def profile(self, executable: Path) -> Counter[str]:
        """How many instructions the workload executes in each function, the C library's included."""

        def count() -> str:
            with self._cache.scratch() as directory:
                profile = Path(directory) / "profile"
                profile.with_name("program").symlink_to(executable)
                # The same name and an empty environment give every build the same start-up and stack.
                callgrind = (system_tool("valgrind"), *CALLGRIND_FLAGS)
                run_workload([system_tool("env"), "-i", *callgrind, "./program"], cwd=profile.parent)
                return json.dumps(parsers.callgrind_functions(profile.read_text(errors="replace")))

        return Counter(json.loads(self._cache.text("profile.json", [executable], count)))


def text_bytes(code: Path) -> int:
    """The size of the machine code in an object or executable."""
    return parsers.text_size(run([llvm_tool("llvm-size"), "-A", code]).stdout)


def run_workload(
    command: Command, *, cwd: Path | None = None, check: bool = True
) -> subprocess.CompletedProcess[str]:
    """Run a built program, which might never stop."""
    try:
        return run(command, cwd=cwd, timeout=TIMEOUT_SECONDS, check=check)
    except subprocess.TimeoutExpired as error:
        raise ToolError(f"{command[-1]} did not finish in {TIMEOUT_SECONDS} seconds") from error
