"""Measure Congruent beside LLVM's own passes, on seven real programs and some kernels.

Tables go to stdout as Markdown, and progress to stderr. A run of everything also rewrites the figures and the
chart in docs/benchmarks.md. The exit status is 1 if something could not be measured or gave a wrong result;
a missed target of speed or size is only shown.
"""

import argparse
import json
import os
import platform
import shutil
import sys
from pathlib import Path

import provision
import toolchain
from bench import page
from bench.context import Context, Settings
from bench.programs import KERNELS, PROGRAMS
from bench.report import Report
from bench.sections import SECTIONS, SUBJECT_NAMES
from toolchain import ROOT, ToolError

GROUPS = {"programs": PROGRAMS, "kernels": KERNELS}
DEFAULT_REPEATS = 3
# The programs that the sections run besides LLVM's, each with its Debian package.
TOOLS = {"valgrind": "valgrind", "time": "time", "qemu-riscv32": "qemu-user"}


def main() -> int:
    """Run the sections that the command line names."""
    names, settings = parse_arguments(sys.argv[1:])
    if settings.plugin == _own_plugin():
        provision.build(*provision.LLVM_PACKAGES)
    elif not settings.plugin.is_file():
        raise ToolError(f"there is no plugin at {settings.plugin}")
    provision.install_packages([package for tool, package in TOOLS.items() if not shutil.which(tool)])
    try:
        settings.results.mkdir(parents=True, exist_ok=True)
        context = Context(settings)
        machine = f"Measured on {_machine()}, with {' and '.join(context.compilers)}."
        print(machine)
        if settings.only:
            print(f"Totals and targets cover only: {', '.join(sorted(settings.only))}.")
        sound = [_run_section(name, context) for name in names]
        if settings.publish:
            page.publish("machine", Report(blocks=[machine]))
            context.progress(f"wrote {page.PAGE}")
    except OSError as error:
        raise ToolError(f"{error.filename or 'output'}: {error.strerror}") from error
    return 0 if all(sound) else 1


def parse_arguments(words: list[str]) -> tuple[list[str], Settings]:
    """The sections to run, in their own order, and the settings."""
    parser = _parser()
    arguments = parser.parse_intermixed_args(words)
    only = {name.strip() for names in arguments.only for name in names.split(",")}
    choices = (("section", arguments.sections, [*SECTIONS]), ("name", only, [*GROUPS, *SUBJECT_NAMES]))
    for kind, given, valid in choices:
        if unknown := sorted(set(given) - set(valid)):
            raise ToolError(f"unknown {kind} '{unknown[0]}'; valid: {', '.join(valid)}")
    for group in only & GROUPS.keys():
        only = only - {group} | {program.name for program in GROUPS[group]}
    sections = [name for name in SECTIONS if name in (arguments.sections or SECTIONS)]
    if idle := only - {subject.name for name in sections for subject in SECTIONS[name].SUBJECTS}:
        raise ToolError(f"'{min(idle)}' is not measured by {' or '.join(sections)}")
    if arguments.repeats < 0 or arguments.jobs < 1:
        raise ToolError("--repeats must be at least 0, and --jobs at least 1")
    in_full = not (only or arguments.passes or arguments.options) and arguments.repeats >= DEFAULT_REPEATS
    if arguments.publish and not in_full:
        raise ToolError("--publish takes whole sections: no --only, --pass, --options or fewer --repeats")
    return sections, Settings(
        plugin=arguments.plugin.absolute() if arguments.plugin else _own_plugin(),
        cache=arguments.cache.resolve(),
        results=arguments.results.resolve(),
        only=frozenset(only),
        repeats=arguments.repeats,
        jobs=arguments.jobs,
        passes=tuple(dict.fromkeys(arguments.passes)),
        options=tuple(dict.fromkeys(arguments.options)),
        publish=arguments.publish or (in_full and not arguments.sections),
    )


def _parser() -> argparse.ArgumentParser:
    summaries = [
        f"  {name:11}{(section.__doc__ or '').splitlines()[0]}" for name, section in SECTIONS.items()
    ]
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        description=__doc__,
        epilog="\n".join(["sections:", *summaries]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    directory = ROOT / "target" / "bench"
    names = ", ".join([*GROUPS, *SUBJECT_NAMES])
    add("sections", nargs="*", metavar="SECTION", help="what to measure (default: everything)")
    add("--only", action="append", default=[], metavar="A,B", help=f"any of: {names}")
    add("--plugin", type=Path, metavar="FILE", help="measure this library, and build none")
    add("--pass", action="append", default=[], dest="passes", metavar="PASS", help="for `passes`; may recur")
    add("--options", action="append", default=[], metavar="LIST", help="CONGRUENT for `pipeline`; may recur")
    add("--repeats", type=int, default=DEFAULT_REPEATS, metavar="N", help="best of N (3); 0 times nothing")
    add("--jobs", type=int, default=os.cpu_count() or 1, metavar="N", help="builds at a time (one a core)")
    add("--cache", type=Path, default=directory, metavar="DIR", help="keeps the builds (target/bench)")
    add("--results", type=Path, default=directory / "results", metavar="DIR", help="gets SECTION.json")
    add("--publish", action="store_true", help="write the named sections into docs/benchmarks.md")
    return parser


def _run_section(name: str, context: Context) -> bool:
    """Print and save one section, and say whether it is sound. Its failure does not stop the others."""
    context.progress(name)
    try:
        report = SECTIONS[name].run(context)
    except ToolError as error:
        print(f"bench: {name}: {error}", file=sys.stderr)
        print(f"\n## {name}\n\n**FAILED**: {str(error).splitlines()[0]}", flush=True)
        return False
    if report != Report():
        print(f"\n## {name}\n\n{report.markdown()}", flush=True)
        saved = {"machine": _machine(), "compilers": context.compilers, **report.json()}
        (context.settings.results / f"{name}.json").write_text(json.dumps(saved, indent=1) + "\n")
        if context.settings.publish:
            page.publish(name, report)
    return all(target.met for target in report.targets if target.vital)


def _own_plugin() -> Path:
    return toolchain.target_dir() / "release" / "libcongruent.so"


def _machine() -> str:
    processors = Path("/proc/cpuinfo")
    lines = processors.read_text().splitlines() if processors.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{models[0] if models else 'an unnamed processor'} ({platform.machine()}, {os.cpu_count()} cores)"
