"""The lit suite. Run it with `scripts/test`, or with LLVM's `lit` once the plugin is built.

| Substitution | Meaning |
|---|---|
| `%opt`, `%clang`, `%clangxx` | the tool with the plugin loaded, in `replace` mode and with `verify` on |
| `%plugin`, `%runtime` | the built libraries |
| `%judge` | the judge of `cases/` |
| `%root`, `%python`, `%llvm` | the repository, the interpreter that runs lit, LLVM's major version |

LLVM's tools (`opt`, `clang`, `llc`, `lli`, `FileCheck`, `not`, `split-file`...) are first on `PATH`.
The features are `llvm-22` or `llvm-19`, the name of each optional tool that is installed (`rustc` only if it
has this LLVM), and `other-llvm` if there is an `%other-opt` of another version.
"""

import os
import shlex
import shutil
import sys
from pathlib import Path
from typing import Any

import lit.formats

config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "scripts" / "lib"))
import toolchain  # noqa: E402

try:
    major, bindir, plugin = toolchain.llvm_major(), toolchain.llvm_config("--bindir"), toolchain.plugin()
except toolchain.ToolError as error:
    lit_config.fatal(str(error))

config.name = f"congruent-{major}"
config.test_format = lit.formats.ShTest()
config.suffixes = [".ll", ".c", ".cpp", ".f90", ".rs", ".test"]
config.excludes = ["Inputs", "support"]
config.test_source_root = str(HERE)
config.test_exec_root = str(plugin.parent.parent / "lit")

config.environment["PATH"] = os.pathsep.join([bindir, os.environ["PATH"]])
config.environment["CONGRUENT"] = "mode=replace;verify"
config.environment["LLVM_CONFIG"] = toolchain.llvm_config_name()
for name in ["HOME", "CARGO_HOME", "CARGO_TARGET_DIR", "RUSTUP_HOME"]:
    if name in os.environ:
        config.environment[name] = os.environ[name]

config.available_features.add(f"llvm-{major}")
for tool in ["ld.lld", "flang"]:
    if shutil.which(tool, path=bindir):
        config.available_features.add(tool)
for tool in ["cmake", "make", "pkg-config", "dot", "dpkg-deb"]:
    if shutil.which(tool):
        config.available_features.add(tool)
if shutil.which("rustc") and f"LLVM version: {major}." in toolchain.run(["rustc", "-vV"]).stdout:
    config.available_features.add("rustc")
if other_opt := shutil.which("opt-19" if major == 22 else "opt-22"):
    config.available_features.add("other-llvm")
    config.substitutions.append(("%other-opt", other_opt))

commands: dict[str, list[str | Path]] = {
    "%opt": [HERE / "support" / "opt", "opt", f"-load-pass-plugin={plugin}"],
    "%clangxx": ["clang++", f"-fpass-plugin={plugin}"],
    "%clang": ["clang", f"-fpass-plugin={plugin}"],
    "%judge": [HERE / "support" / "judge"],
    "%plugin": [plugin],
    "%runtime": [plugin.with_name("libcongruent_rt.a")],
    "%root": [HERE.parent],
    "%llvm": [str(major)],
    "%python": [sys.executable],
}
config.substitutions += [(name, shlex.join(map(str, words))) for name, words in commands.items()]
# lit does not quote the paths that it puts in a command.
if " " in config.test_source_root + config.test_exec_root:
    config.substitutions += [(rf"{path}\b", f"'{path}'") for path in ["%s", "%S", "%t"]]
