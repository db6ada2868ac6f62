"""Measures which lines of value numbering's solver, reader and editor the fuzzer reaches."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import toolchain

# Each folder that counts, with what in it does not: the checker, the printers and their helpers.
_COUNTED = {
    "pass/core/src/gvn": ("verify", "evidence"),
    "pass/plugin/gvn": ("print", "names.rs", "verify.rs", "check.rs", "report.rs"),
}

Lines = dict[int, bool]
"""Whether each line that holds code has run."""


def _folder() -> Path:
    return toolchain.target_dir() / "coverage"


def build() -> Path:
    """A plugin that counts, built beside the usual one."""
    command = [str(toolchain.system_tool("cargo")), "build", "--release", f"--target-dir={_folder()}"]
    command += ["--package=congruent", "--no-default-features", f"--features=llvm{toolchain.llvm_major()}"]
    env = {
        "RUSTFLAGS": "-Cinstrument-coverage",
        "CARGO_PROFILE_RELEASE_LTO": "off",
        "LLVM_CONFIG": toolchain.llvm_config_name(),
        "LLVM_PROFILE_FILE": os.devnull,
    }
    toolchain.run(command, env=env, cwd=toolchain.ROOT)
    return _folder() / "release" / "libcongruent.so"


@contextmanager
def measured(plugin: Path) -> Iterator[None]:
    """Counts the runs of `plugin` in the block, and then prints the report."""
    profiles = _folder() / "profiles"
    shutil.rmtree(profiles, ignore_errors=True)
    os.environ["LLVM_PROFILE_FILE"] = str(profiles / "%4m.profraw")
    yield
    merged = profiles / "all.profdata"
    toolchain.run([toolchain.llvm_tool("llvm-profdata"), "merge", *profiles.glob("*.profraw"), "-o", merged])
    export = [toolchain.llvm_tool("llvm-cov"), "export", "-format=lcov", f"-instr-profile={merged}", plugin]
    report(toolchain.run([*map(str, export)]).stdout, _folder() / "missed.txt")


def _counts(path: Path) -> bool:
    return any(
        path.is_relative_to(folder) and path.relative_to(folder).parts[0] not in left_out
        for folder, left_out in _COUNTED.items()
    )


def _files(lcov: str) -> dict[Path, Lines]:
    files: dict[Path, Lines] = {}
    lines: Lines = {}
    for kind, _, rest in (record.partition(":") for record in lcov.splitlines()):
        if kind == "SF":
            lines = files.setdefault(Path(os.path.relpath(toolchain.ROOT / rest, toolchain.ROOT)), {})
        elif kind == "DA":
            number, count = rest.split(",")[:2]
            lines[int(number)] = count != "0"
    return {path: lines for path, lines in sorted(files.items()) if _counts(path)}


def report(lcov: str, missed: Path) -> None:
    """Prints the share of each file that has a gap, and of all. The lines that never ran go to `missed`."""
    files, gaps = _files(lcov), []
    if not files:
        raise toolchain.ToolError("the profile has no line of value numbering")
    for path, lines in files.items():
        source = (toolchain.ROOT / path).read_text().splitlines()
        gaps += [f"{path}:{number}: {source[number - 1].strip()}\n" for number in lines if not lines[number]]
        if not all(lines.values()):
            print(f"{sum(lines.values()):6} of {len(lines):4}  {path}")
    missed.write_text("".join(gaps))
    total = sum(map(len, files.values()))
    reached = total - len(gaps)
    print(f"coverage: {reached} of {total} lines, {reached / total:.1%}; the others are in {missed}")
