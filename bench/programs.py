"""What the benchmark measures: seven real programs, whose source comes from crates, and the kernels."""

import json
from dataclasses import dataclass
from pathlib import Path

from toolchain import run, system_tool

WORKLOADS = Path(__file__).parent / "workloads"


@dataclass(frozen=True)
class Crate:
    """A published crate, and the directory in it that holds a program."""

    name: str
    version: str
    directory: str


@dataclass(frozen=True)
class Program:
    """Code that becomes one module. Its workload is compiled apart, by the stock compiler, and calls it."""

    name: str
    origin: Crate | Path
    """Where the sources are."""
    sources: tuple[str, ...]
    """Glob patterns."""
    workload: Path | None = None
    """None if the sources have their own `main`."""
    flags: tuple[str, ...] = ()
    run_flags: tuple[str, ...] = ()
    """Further flags for the builds that are run, to make them deterministic."""

    @property
    def is_rust(self) -> bool:
        return self.sources[0].endswith(".rs")


def kernel(source: Path) -> Program:
    """A C file with its own `main`."""
    return Program(source.stem.replace("_", "-"), source.parent, (source.name,))


PROGRAMS = (
    Program("sqlite", Crate("libsqlite3-sys", "0.41.0", "sqlite3"), ("sqlite3.c",), WORKLOADS / "sqlite.c"),
    Program(
        "lua",
        Crate("lua-src", "551.1.1", "lua-5.4.9"),
        ("*.c",),
        WORKLOADS / "lua.c",
        flags=("-DLUA_USE_LINUX",),
        run_flags=("-Dluai_makeseed(L)=0", "-Dl_randomizePivot()=0"),
    ),
    Program(
        "zstd",
        Crate("zstd-sys", "2.2.0", "zstd/lib"),
        ("common/*.c", "compress/*.c", "decompress/*.c"),
        WORKLOADS / "zstd.c",
        flags=("-DZSTD_DISABLE_ASM",),
    ),
    Program(
        "zlib",
        Crate("libz-sys", "1.1.33", "src/zlib"),
        ("*.c",),
        WORKLOADS / "zlib.c",
        flags=("-DHAVE_UNISTD_H",),
    ),
    Program(
        "bzip2",
        Crate("bzip2-sys", "0.1.13", "bzip2-1.0.8"),
        ("blocksort.c", "bzlib.c", "compress.c", "crctable.c", "decompress.c", "huffman.c", "randtable.c"),
        WORKLOADS / "bzip2.c",
    ),
    Program("meshopt", Crate("meshopt", "0.7.0", "vendor/src"), ("*.cpp",), WORKLOADS / "meshopt.cpp"),
    Program(
        "regex",
        Crate("regex-syntax", "0.8.5", "src"),
        ("lib.rs",),
        WORKLOADS / "regex.rs",
        flags=("--edition=2021", "--crate-name=regex_syntax", '--cfg=feature="std"'),
    ),
)

KERNELS = tuple(kernel(source) for source in sorted((Path(__file__).parent / "kernels").glob("*.c")))


def fetch_crates(directory: Path) -> dict[str, Path]:
    """Have cargo fetch the programs' crates, for a package made in `directory`; say where each is."""
    crates = [program.origin for program in PROGRAMS if isinstance(program.origin, Crate)]
    manifest = directory / "Cargo.toml"
    directory.mkdir(exist_ok=True)
    (directory / "lib.rs").touch()
    manifest.write_text(
        '[workspace]\n[package]\nname = "sources"\nedition = "2021"\n[lib]\npath = "lib.rs"\n[dependencies]\n'
        + "".join(f'{c.name} = {{ version = "={c.version}", default-features = false }}\n' for c in crates)
    )
    metadata = run([system_tool("cargo"), "metadata", "--format-version=1", "--manifest-path", manifest])
    packages = json.loads(metadata.stdout)["packages"]
    return {package["name"]: Path(package["manifest_path"]).parent for package in packages}
