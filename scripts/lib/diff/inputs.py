"""Turn the two files into bitcode, and find the lines that instructions come from."""

import functools
import os
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import ir_files
import toolchain
from toolchain import ToolError, llvm_tool

IR = "ir"
LANGUAGES = {
    **dict.fromkeys([".c", ".h", ".i"], "c"),
    **dict.fromkeys([".cc", ".cpp", ".cxx", ".c++", ".C", ".hh", ".hpp", ".hxx", ".ii"], "c++"),
}

# These keep the wording of the source out of the IR. The user's flags come after them, and may undo them.
DEFAULT_FLAGS = ["-O2", "-fno-strict-aliasing", "-ffinite-loops"]
FIXED_FLAGS = [
    *("-Xclang", "-disable-llvm-passes", "-Xclang", "-disable-lifetime-markers"),
    *("-gline-tables-only", "-gno-column-info", "-Qunused-arguments", "-emit-llvm", "-c"),
]
# pass/plugin/diff/declarations.rs takes these fills out again.
MARK_DECLARATIONS = "-ftrivial-auto-var-init=pattern"

INSTRUCTION = re.compile(
    r'\s*(%([-\w$.]+|"[^"]*")\s*=|(store|br|ret|call|tail|musttail|notail|invoke|switch|unreachable|resume'
    r"|fence|indirectbr|callbr|catchret|cleanupret)\b(?![-\w$.]*:))"
)


@dataclass(frozen=True)
class Line:
    """A line of an input. `text` is empty if the file cannot be read."""

    file: str
    line: int
    text: str


@dataclass(frozen=True)
class Version:
    """`contents` is `path`, or a copy of it if it is IR or can be read only once."""

    path: Path
    contents: Path
    language: str
    bitcode: Path
    system_folders: tuple[Path, ...] = ()
    marks_declarations: bool = False

    def source_line(self, folder: str, file: str, number: int) -> Line:
        """The line that debug information names."""
        found = Path(folder, file)
        lines = _lines(found)
        shown = str(self.path) if lines and found.samefile(self.contents) else file.removeprefix("./")
        return Line(shown, number, lines[number - 1].strip() if number <= len(lines) else "")

    def instruction_line(self, ordinal: int) -> Line | None:
        """The line of an instruction of IR; for bitcode, in what llvm-dis prints."""
        instructions = _instructions(self.contents)
        return Line(str(self.path), *instructions[ordinal]) if ordinal < len(instructions) else None

    def is_system_header(self, folder: str, file: str) -> bool:
        """Whether debug information names a header of the compiler or of the system's libraries."""
        return _is_within(folder, file, self.system_folders)


def prepare(old: Path, new: Path, flags: Sequence[str], scratch: Path) -> list[Version]:
    """Both versions as bitcode in `scratch`. A file whose name tells no language has the other's."""
    for path in (old, new):
        if not path.exists() or path.is_dir():
            raise ToolError(f"{path}: {'is a directory' if path.exists() else 'no such file'}")
    languages = [IR if ir_files.is_named_as_ir(path) else LANGUAGES.get(path.suffix) for path in (old, new)]
    known = languages[0] or languages[1]
    if known is None:
        raise ToolError(f"{new}: not a C, C++, .ll or .bc file, by its name")
    if "c++" in languages:
        languages = [
            "c++" if path.suffix == ".h" else own for path, own in zip((old, new), languages, strict=True)
        ]

    def prepare_one(side: int) -> Version:
        path, other = (old, new) if side == 0 else (new, old)
        language, contents, more = languages[side] or known, path, []
        if language == IR:
            contents = scratch / f"{side}.plain"
            ir_files.write_plain(path, contents)
        elif not path.is_file() or str(path).startswith("/dev/"):
            contents, more = scratch / f"{side}{other.suffix}", ["-iquote", str(other.parent)]
            contents.write_bytes(path.read_bytes())
        version = Version(path, contents, language, scratch / f"{side}.bc.out")
        if language == IR:
            return _assemble(version)
        return _compile(version, new, [*flags, *more], may_mark=IR not in languages)

    with ThreadPoolExecutor() as pool:
        return list(pool.map(prepare_one, (0, 1)))


def _argument(path: Path) -> str:
    return f"./{path}" if str(path).startswith(("-", "@")) else str(path)


def _assemble(version: Version) -> Version:
    opt = llvm_tool("opt")
    done = toolchain.run([opt, version.contents, "-o", version.bitcode], check=False)
    if done.returncode:
        complaint = done.stderr.replace(f"{opt}: ", "").replace(str(version.contents), str(version.path))
        raise ToolError(f"{version.path} is not valid IR:\n{complaint.rstrip()}")
    return version


def _compile(version: Version, new: Path, flags: Sequence[str], *, may_mark: bool) -> Version:
    clang: list[str | Path] = [llvm_tool("clang"), "-x", version.language]
    probe = toolchain.run([*clang, *flags, "-w", "-v", "-E", os.devnull, "-o", "-"], check=False)
    # Fills that the user asks for are part of the program.
    marks = may_mark and not re.search("-ftrivial-auto-var-init=(zero|pattern)", probe.stderr)
    command = [
        *clang,
        *DEFAULT_FLAGS,
        *_named_as(_argument(version.contents), _argument(new)),
        *flags,
        *FIXED_FLAGS,
        *([MARK_DECLARATIONS] if marks else []),
        *(_argument(version.contents), "-o", version.bitcode),
    ]
    # Unused static and inline functions count too, unless some header's cannot be compiled.
    for more in (["-femit-all-decls"], []):
        done = toolchain.run([*command, *more], env={"SOURCE_DATE_EPOCH": "0"}, check=False)
        if done.returncode == 0:
            folders = _system_folders(probe.stderr, flags)
            return Version(version.path, version.contents, version.language, version.bitcode, folders, marks)
    raise ToolError(f"{version.path} does not compile:\n{done.stderr.rstrip()}")


def _named_as(path: str, name: str) -> list[str]:
    """The flags that give `__FILE__` the same value in both versions."""
    folders = (f"{os.path.dirname(file) or '.'}/" for file in (path, name))
    maps = ["=".join(folders), f"{path}={name}"]
    return [f"-fmacro-prefix-map={pair}" for pair in maps if "=" not in path]


def _system_folders(log: str, flags: Sequence[str]) -> tuple[Path, ...]:
    """The folders that clang searches for headers, less those that the flags name."""
    listing = log.partition("#include <...> search starts here:\n")[2].partition("End of search list.")[0]
    own = {Path(flag.removeprefix("-I")).resolve() for flag in flags if not flag.startswith("--")}
    return tuple({Path(line.strip()).resolve() for line in listing.splitlines()} - own)


@functools.cache
def _is_within(folder: str, file: str, folders: tuple[Path, ...]) -> bool:
    return any(map(Path(folder, file).resolve().is_relative_to, folders))


@functools.cache
def _lines(path: Path) -> list[str]:
    try:
        data = path.read_bytes() if path.is_file() else b""
    except OSError:
        return []
    return [line.decode("utf-8-sig", errors="replace") for line in data.splitlines()]


@functools.cache
def _instructions(path: Path) -> list[tuple[int, str]]:
    """The number and text of each line that starts an instruction."""
    with path.open("rb") as file:
        is_bitcode = ir_files.is_bitcode(file.read(4))
    disassemble: toolchain.Command | None = [llvm_tool("llvm-dis"), path, "-o", "-"] if is_bitcode else None
    lines = toolchain.run(disassemble).stdout.split("\n") if disassemble else _lines(path)
    found = []
    for number, line in enumerate(lines, start=1):
        code = re.sub(r'^\s*(define .*?\)[^{]*\{)?\s*(([-\w$.]+|"[^"]*"):)?', "", line)
        if INSTRUCTION.match(code) and not re.search(
            r"^\S+\s*=\s*type\b|\bcall void @llvm\.dbg\.", code.lstrip()
        ):
            found.append((number, code.strip()))
    return found
