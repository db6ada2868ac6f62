"""Tries a pipeline on random programs, and saves and reduces each one that it gets wrong."""

import argparse
import contextlib
import math
import os
import shlex
import tempfile
from pathlib import Path

import toolchain

from . import coverage, reduction
from .campaign import Campaign, Failure, Outcome
from .generator.cases import case
from .generator.module import module
from .sources import SOURCES, Mutants, Source
from .subject import Fault, Subject
from .variation import Variation

_DEFAULT_SECONDS = 60


def _natural(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 0 or more")
    return int(text)


def _positive(text: str) -> int:
    if not _natural(text):
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def _source(name: str) -> Source:
    if name not in SOURCES:
        raise argparse.ArgumentTypeError(f"{name!r} is not one of {', '.join(SOURCES)}")
    return SOURCES[name]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/fuzz", description=__doc__)
    add = parser.add_argument
    add("sources", nargs="*", type=_source, metavar="SOURCE", help=f"{', '.join(SOURCES)} (default: all)")
    add("--passes", default="congruent-gvn<verify>", help="the pipeline under test (default: %(default)s)")
    add("--options", default="verify", help="CONGRUENT for csmith's -O2 build (default: %(default)s)")
    add("--exact", action="store_true", help="add no chaos, parameters or passes to the pipeline")
    tests = Mutants().folder
    add("--tests", type=Path, default=tests, metavar="DIR", help="the IR to mutate (default: test-ll)")
    add("--without", action="append", default=[], metavar="GLOB", help="tests not to mutate; may be repeated")
    add("--plugin", type=Path, metavar="FILE", help="default: the built one, if the passes name Congruent's")
    add("--coverage", action="store_true", help="build a plugin that counts, and report the lines reached")
    add("--count", type=_positive, help="cases from each source")
    add(
        "--seconds",
        type=_positive,
        help=f"time for all sources (default: {_DEFAULT_SECONDS} without a count)",
    )
    add("--ci", action="store_true", help="a short, fixed count from each source")
    add("--seed", type=_natural, default=0, help="the first seed (default: 0)")
    add("--jobs", type=_positive, default=os.cpu_count() or 1, help="processes (default: one for each CPU)")
    add("--max-failures", type=_positive, default=1, metavar="N", help="stop a source at N (default: 1)")
    add("--reduce-seconds", type=_natural, default=120, metavar="S", help="for each failure (default: 120)")
    failures = toolchain.target_dir() / "fuzz" / "failures"
    add("--failures", type=Path, default=failures, metavar="DIR", help="default: target/fuzz/failures")
    add("--file", type=Path, help="examine this IR file as the one SOURCE would, and nothing else")
    add("--emit", type=Path, metavar="DIR", help="write small generated functions, one to a file, and stop")
    return parser


def _emit(folder: Path, seeds: range) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for seed in seeds:
        (folder / f"case{seed}.ll").write_text(module(case(seed, toolchain.llvm_major(), small=True)))
    print(f"wrote {len(seeds)} files to {folder}")


def _plugin(arguments: argparse.Namespace) -> Path | None:
    named: Path | None = arguments.plugin
    if arguments.coverage:
        return coverage.build()
    if named is None:
        return toolchain.plugin() if "congruent" in arguments.passes else None
    if not named.is_file():
        raise toolchain.ToolError(f"the plugin {named} is not a file")
    return named.resolve()


def _sources(arguments: argparse.Namespace) -> list[Source]:
    mutants = Mutants(arguments.tests.resolve(), arguments.without)
    named: list[Source] = arguments.sources or [*SOURCES.values()]
    sources = [mutants if isinstance(source, Mutants) else source for source in named]
    for source in sources:
        source.prepare()
    return sources


def _check_subject(subject: Subject) -> None:
    """A pipeline that opt refuses is the user's mistake, not a finding."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            subject.optimise(Path(os.devnull), Path(folder) / "empty.ll")
            subject.optimise_at_o2(Path(os.devnull), Path(folder) / "empty.ll")
        except Fault as fault:
            raise toolchain.ToolError(fault.detail) from fault


def _examine_file(source: Source, subject: Subject, path: Path) -> int:
    toolchain.run([toolchain.llvm_tool("opt"), "-disable-output", path])
    with tempfile.TemporaryDirectory() as folder:
        try:
            tally = source.examine(subject, path, Path(folder))
        except Fault as fault:
            print(fault)
            return 1
    if not tally.tested:
        raise toolchain.ToolError(f"{path} has nothing that runs to a well-defined end")
    print("no fault")
    return 0


def _summary(source: Source, outcome: Outcome, seeds: range) -> str:
    tally = outcome.tally
    removed = 1 - tally.operations_after / tally.operations_before if tally.operations_before else 0
    not_run = f"{tally.not_run} not run, " * bool(tally.not_run)
    return (
        f"{source.name}: {outcome.judged} {source.unit}, {len(outcome.failures)} failed; "
        f"{tally.changed / max(tally.tested, 1):.1%} changed, {removed:.1%} of live operations removed "
        f"(seeds {seeds.start} to {seeds.stop - 1}, {tally.skipped} skipped, {not_run}"
        f"{outcome.cpu_seconds:.0f} s of CPU)"
    )


def _save(failure: Failure, source: Source, arguments: argparse.Namespace) -> None:
    seed, subject = failure.seeds.start, failure.subject
    folder: Path = arguments.failures / f"{source.name}-{seed}"
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.ll"):
        stale.unlink()
    original = folder.resolve() / "original.ll"
    source.write(failure.seeds, original)
    with contextlib.suppress(Fault):
        source.examine(subject, original, folder)
    replay = [
        "scripts/fuzz",
        *source.arguments(),
        f"--seed={seed}",
        f"--count={len(failure.seeds)}",
        "--exact",
    ]
    replay += [f"--passes={subject.passes}", f"--options={subject.options}"]
    if arguments.plugin:
        replay.append(f"--plugin={subject.plugin}")
    report = f"{source.name} seed {seed}: {failure.fault}\n  replay:  {shlex.join(replay)}"
    (folder / "fault.txt").write_text(report + "\n")
    print(f"{report}\n  saved:   {folder}", flush=True)
    if arguments.reduce_seconds:
        reduced = reduction.reduce(failure.fault.kind, source, subject, original, arguments.reduce_seconds)
        print(
            f"  reduced: {reduced or 'no smaller file is known to fail and to be well defined'}", flush=True
        )


def _fuzz(sources: list[Source], subject: Subject, arguments: argparse.Namespace) -> int:
    seconds = arguments.seconds or (math.inf if arguments.count or arguments.ci else _DEFAULT_SECONDS)
    failed, variation = False, Variation() if arguments.exact else Variation.of(subject)
    if variation.parameters and not variation.chaos:
        print("this plugin has no chaos parameter, so the cases run without it", flush=True)
    for source in sources:
        count = arguments.count or (source.count_in_ci if arguments.ci else math.inf)
        limits = (count, seconds / len(sources), arguments.max_failures, arguments.jobs)
        outcome, seeds = Campaign(source, subject, variation, arguments.seed, *limits).run()
        print(_summary(source, outcome, seeds), flush=True)
        for failure in outcome.failures[: arguments.max_failures]:
            failed = True
            _save(failure, source, arguments)
    return int(failed)


def main() -> int:
    """0 if all is well, 1 if a case failed."""
    parser = _parser()
    arguments = parser.parse_args()
    if arguments.file and len(arguments.sources) != 1:
        parser.error("--file needs exactly one SOURCE")
    if arguments.coverage and arguments.plugin:
        parser.error("--coverage builds its own plugin, and takes no --plugin")
    try:
        if arguments.emit:
            _emit(arguments.emit, range(arguments.seed, arguments.seed + (arguments.count or 100)))
            return 0
        subject = Subject(arguments.passes, arguments.options, _plugin(arguments))
        counting = subject.plugin if arguments.coverage else None
        with coverage.measured(counting) if counting else contextlib.nullcontext():
            _check_subject(subject)
            sources = _sources(arguments)
            if arguments.file:
                return _examine_file(sources[0], subject, arguments.file)
            return _fuzz(sources, subject, arguments)
    except OSError as error:
        raise toolchain.ToolError(str(error)) from error
