"""Measure Congruent beside LLVM's own passes, on seven real programs and some kernels.

Tables go to stdout as Markdown, progress to stderr, and each section's figures to RESULTS/SECTION.json.
The exit status is 0 if every target is met, 1 if one is missed, and 2 if something could not be measured.
"""

import argparse
import json
import os
import platform
import sys
from pathlib import Path

from bench.context import Context, Settings
from bench.report import Report
from bench.sections import SECTIONS, SUBJECT_NAMES, Section
from lib.toolchain import ROOT, ToolError


def main() -> int:
    """Run the sections that the command line names."""
    names, settings = parse_arguments(sys.argv[1:])
    try:
        settings.results.mkdir(parents=True, exist_ok=True)
        context = Context(settings)
    except OSError as error:
        raise ToolError(f"cannot create {error.filename}: {error.strerror}") from error
    if not settings.peers_only:
        context.progress(f"measuring {context.opt.plugin}")
    print(f"Measured on {_machine()}, with {' and '.join(context.compilers)}.")
    if settings.only:
        print(f"Totals and targets cover only: {', '.join(sorted(settings.only))}.")
    return max(_run_section(name, SECTIONS[name], context) for name in names)


def parse_arguments(words: list[str]) -> tuple[list[str], Settings]:
    """The sections to run, in their own order, and the settings."""
    parser = _parser()
    arguments = parser.parse_intermixed_args(words)
    only = frozenset(name for names in arguments.only for name in names.split(","))
    for kind, given, valid in (("section", arguments.sections, SECTIONS), ("name", only, SUBJECT_NAMES)):
        if unknown := sorted(set(given) - set(valid)):
            parser.exit(2, f"{parser.prog}: unknown {kind} '{unknown[0]}'; valid: {', '.join(valid)}\n")
    if arguments.repeats < 0:
        parser.exit(2, f"{parser.prog}: --repeats cannot be negative\n")
    settings = Settings(
        cache=arguments.cache.resolve(),
        results=arguments.results.resolve(),
        only=only,
        peers_only=arguments.peers_only,
        repeats=arguments.repeats,
        options=tuple(dict.fromkeys(arguments.options)),
    )
    return [name for name in SECTIONS if name in (arguments.sections or SECTIONS)], settings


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
    add("sections", nargs="*", metavar="SECTION", help="what to measure (default: everything)")
    add("--only", action="append", default=[], metavar="A,B", help=f"any of: {', '.join(SUBJECT_NAMES)}")
    add("--peers-only", action="store_true", help="measure LLVM alone, without the plugin")
    add("--repeats", type=int, default=3, metavar="N", help="time by the best of N runs (3); 0 times nothing")
    add("--options", action="append", default=[], help="a value of CONGRUENT for `pipeline`; may be repeated")
    add("--cache", type=Path, default=directory, help="where builds are kept (target/bench)")
    add("--results", type=Path, default=directory / "results", help="where figures go (target/bench/results)")
    return parser


def _run_section(name: str, section: Section, context: Context) -> int:
    """Print and save one section, and return its exit status. Its failure does not stop the others."""
    context.progress(name)
    try:
        report = section.run(context)
    except ToolError as error:
        print(f"scripts/bench: {name}: {error}", file=sys.stderr)
        print(f"\n## {name}\n\n**FAILED**: {str(error).splitlines()[0]}", flush=True)
        return 2
    if report != Report():
        print(f"\n## {name}\n\n{report.markdown()}", flush=True)
        saved = {"machine": _machine(), "compilers": context.compilers, **report.json()}
        (context.settings.results / f"{name}.json").write_text(json.dumps(saved, indent=1) + "\n")
    return 0 if all(target.met for target in report.targets) else 1


def _machine() -> str:
    processors = Path("/proc/cpuinfo")
    lines = processors.read_text().splitlines() if processors.exists() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{models[0] if models else platform.machine()} ({os.cpu_count()} cores)"
