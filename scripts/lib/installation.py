"""The files of an installation.

Each LLVM version has files of its own, so that several can share a prefix. The names without a version are
links to the newest. No file holds the prefix, so an installation can be moved.
"""

import os
import shutil
import tomllib
from pathlib import Path

import toolchain
from toolchain import ROOT


def version() -> str:
    """The project's version."""
    return str(tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["package"]["version"])


def fill(template: str, **fields: object) -> str:
    """The text of `packaging/TEMPLATE.in`, with each `@FIELD@` replaced."""
    text = (ROOT / "packaging" / f"{template}.in").read_text()
    for name, value in {"LLVM": toolchain.llvm_major(), "VERSION": version(), **fields}.items():
        text = text.replace(f"@{name}@", str(value))
    return text


def links() -> dict[str, str]:
    """The names without a version, and the files that they stand for, relative to the prefix."""
    major = toolchain.llvm_major()
    return {
        "bin/congruent-diff": f"lib/congruent/{major}/scripts/congruent-diff",
        "lib/congruent/libcongruent_rt.a": f"lib/congruent/{major}/libcongruent_rt.a",
        "lib/pkgconfig/congruent.pc": f"lib/pkgconfig/congruent-{major}.pc",
    }


def _copies() -> dict[str, Path]:
    major = toolchain.llvm_major()
    scripts = [ROOT / "scripts/congruent-diff", *(ROOT / "scripts/lib").rglob("*.py")]
    manual = [ROOT / "LICENSE", *ROOT.glob("README.md"), *ROOT.glob("docs/*.*")]
    return {
        f"lib/congruent/libcongruent-{major}.so": toolchain.plugin(),
        f"lib/congruent/{major}/libcongruent_rt.a": toolchain.runtime(),
        **{f"lib/congruent/{major}/{path.relative_to(ROOT)}": path for path in scripts},
        **{f"share/doc/congruent-{major}/{path.relative_to(ROOT)}": path for path in manual},
    }


def _texts() -> dict[str, str]:
    major, config = toolchain.llvm_major(), toolchain.llvm_config_name()
    cmake = ["CongruentConfig.cmake", "CongruentConfigVersion.cmake"]
    return {
        f"lib/congruent/{major}/{toolchain.INSTALLED.name}": os.path.abspath(config)
        if "/" in config
        else config,
        f"lib/pkgconfig/congruent-{major}.pc": fill("congruent.pc"),
        **{f"lib/cmake/congruent-{major}/{name}": fill(name) for name in cmake},
    }


def _vacate(path: Path) -> Path:
    """Make room for a new file. An old one is unlinked, not overwritten: a compiler may have it mapped."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    return path


def write_files(prefix: Path) -> None:
    """Put the files for the chosen LLVM under `prefix`, readable by all."""
    os.umask(0o022)
    for name, source in _copies().items():
        shutil.copyfile(source, _vacate(prefix / name))
        (prefix / name).chmod(0o755 if os.access(source, os.X_OK) else 0o644)
    for name, text in _texts().items():
        _vacate(prefix / name).write_text(text)


def write_links(prefix: Path) -> None:
    """Point the names without a version at the chosen LLVM's files, unless a newer one's are there."""
    plugins = (prefix / "lib/congruent").glob("libcongruent-[0-9][0-9].so")
    if any(int(path.stem[-2:]) > toolchain.llvm_major() for path in plugins):
        return
    for name, target in links().items():
        _vacate(prefix / name).symlink_to(os.path.relpath(target, Path(name).parent))
