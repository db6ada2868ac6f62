"""Cuts a failing file down with llvm-reduce. Run as a module, this is the test that llvm-reduce asks."""

import contextlib
import subprocess
import sys
import tempfile
from pathlib import Path

import toolchain

from .sources import SOURCES, Source
from .subject import Fault, Kind, Subject

# Those that remove most come first. Others, which turn values into arguments, make a case harder to read.
_STEPS = (
    "functions,function-bodies,basic-blocks,instructions,simplify-cfg,simplify-instructions,operands-zero,"
    "arguments,global-variables,instruction-flags,metadata,attributes"
)


def shows(kind: Kind, source: Source, subject: Subject, path: Path) -> bool:
    """Whether the file shows a fault of this kind; for a wrong result, without undefined behaviour."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            if kind is not Kind.WRONG or source.is_well_defined(path, Path(folder)):
                source.examine(subject, path, Path(folder))
        except Fault as fault:
            return fault.kind is kind
    return False


def reduce(kind: Kind, source: Source, subject: Subject, path: Path, seconds: float) -> Path | None:
    """The smallest failing file found in so many seconds, which lies beside `path`; None if there is none."""
    reduced = path.with_name("reduced.ll")
    test = ["-m", __name__, kind.name, source.name, subject.passes, subject.options]
    if subject.plugin:
        test.append(str(subject.plugin))
    command = [toolchain.llvm_tool("llvm-reduce"), f"--test={sys.executable}", f"-o={reduced}", path]
    command.append(f"--delta-passes={_STEPS}")
    search_path = f"{toolchain.ROOT}:{toolchain.ROOT / 'scripts' / 'lib'}"
    with tempfile.TemporaryDirectory() as scratch, contextlib.suppress(subprocess.TimeoutExpired):
        toolchain.run(
            [*map(str, command), *(f"--test-arg={word}" for word in test)],
            env={"PYTHONPATH": search_path, "TMPDIR": scratch},
            timeout=seconds,
            check=False,
        )
    return reduced if reduced.exists() else None


def _answer() -> int:
    kind, source, passes, options, *plugin, path = sys.argv[1:]
    subject = Subject(passes, options, Path(plugin[0]) if plugin else None)
    return 0 if shows(Kind[kind], SOURCES[source], subject, Path(path)) else 1


if __name__ == "__main__":
    toolchain.exit_with(_answer)
