"""The whole of -O2, stock and with the plugin: compile time, text size, output and instructions executed."""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import partial
from statistics import geometric_mean

from bench.context import Context
from bench.native import Behaviour
from bench.opt import default_o2
from bench.programs import KERNELS, PROGRAMS, Program
from bench.report import Cell, Report, change, code
from toolchain import ToolError

SUBJECTS = (*PROGRAMS, *KERNELS)

STOCK = "stock"
REPLACE, WITHOUT_SR, ADD = "mode=replace", "mode=replace;no-sr", "mode=add"

EXECUTED_LIMIT = 1.02
# A program that executes more than this gets a note on where.
EXECUTED_NOTEWORTHY = 1.005
SR_EXECUTED_LIMIT = 1.005
SR_TIME_SHARE_LIMIT = 0.005


@dataclass
class Results:
    """Indexed by build, which is `STOCK` or a value of `CONGRUENT`, and then by the programs that work."""

    behaviours: dict[str, dict[str, Behaviour]]
    pass_seconds: dict[str, dict[str, dict[str, float]]] = field(default_factory=dict)

    def ratios(self, build: str, base: str, figure: Callable[[Behaviour], int]) -> dict[str, float]:
        """The build's figure over the base's, for the programs that work in both."""
        bases = self.behaviours[base]
        return {p: figure(own) / figure(bases[p]) for p, own in self.behaviours[build].items() if p in bases}

    def text_ratio(self, build: str) -> float:
        """The build's total text over stock's."""
        own = self.behaviours[build]
        return sum(b.text_bytes for b in own.values()) / sum(
            self.behaviours[STOCK][p].text_bytes for p in own
        )

    def seconds(self, build: str, prefix: str = "") -> float:
        """The time in the passes whose names start with `prefix`, over all programs."""
        timings = self.pass_seconds[build].values()
        return sum(time for timing in timings for name, time in timing.items() if name.startswith(prefix))


def run(context: Context) -> Report:
    """Build and run each program under each value of `CONGRUENT`, and time the real ones."""
    if not context.selected(SUBJECTS):
        return Report()
    builds = list(context.settings.options or (REPLACE, WITHOUT_SR, ADD))
    results = _build_and_run(context, builds)
    if context.settings.repeats:
        # A program that fails in some build is timed in none, so that the totals stay comparable.
        working = [p for p in PROGRAMS if all(p.name in built for built in results.behaviours.values())]
        for program in context.each(working):
            _time(context, program, list(context.settings.options or (REPLACE, ADD)), results)
    report = Report(asdict(results))
    _report_code(report, results)
    _report_slower(report, results, builds[0])
    if results.pass_seconds:
        _report_time(report, results)
    for build in builds:
        _judge(report, results, build)
    return report


def _build_and_run(context: Context, builds: list[str]) -> Results:
    stock = context.map(partial(_behaviour, context, None), SUBJECTS)
    results = Results({STOCK: stock} | {build: {} for build in builds})

    def attempt(build: str, program: Program) -> Behaviour | None:
        try:
            own, expected = _behaviour(context, build, program), stock[program.name].output
            if own.output != expected:
                raise ToolError(f"the output is not stock's:\n{own.output}\nStock prints:\n{expected}")
        except ToolError as error:
            context.progress(f"  {program.name}, {build}: {error}")
            return None
        return own

    pairs = [(build, program) for program in context.selected(SUBJECTS) for build in builds]
    outcomes = context.parallel({f"{p.name}, {build}": partial(attempt, build, p) for build, p in pairs})
    for (build, program), outcome in zip(pairs, outcomes.values(), strict=True):
        if outcome is not None:
            results.behaviours[build][program.name] = outcome
    return results


def _behaviour(context: Context, options: str | None, program: Program) -> Behaviour:
    module = context.opt.optimise(default_o2(options), context.modules.runnable(program))
    return context.native.behaviour(program, module)


def _time(context: Context, program: Program, builds: list[str], results: Results) -> None:
    pipelines = [default_o2(), *map(default_o2, builds)]
    costs = context.opt.costs(pipelines, context.modules.runnable(program), context.settings.repeats)
    for build, cost in zip((STOCK, *builds), costs, strict=True):
        results.pass_seconds.setdefault(build, {})[program.name] = cost.timing.passes


def _executed(behaviour: Behaviour) -> int:
    return behaviour.executed


def _text(behaviour: Behaviour) -> int:
    return behaviour.text_bytes


def _report_code(report: Report, results: Results) -> None:
    stock = results.behaviours[STOCK]
    builds = [build for build, behaviours in results.behaviours.items() if build != STOCK and behaviours]
    for title, figure in (("Instructions executed", _executed), ("Text, bytes", _text)):
        columns = [results.ratios(build, STOCK, figure) for build in builds]
        rows: list[list[Cell]] = [
            [name, figure(behaviour), *(change(c[name]) if name in c else "FAILED" for c in columns)]
            for name, behaviour in stock.items()
        ]
        if figure is _text:
            total = sum(map(_text, stock.values()))
            rows.append(["total", total, *(change(results.text_ratio(build)) for build in builds)])
        if builds:
            rows.append(["geometric mean", "", *(change(geometric_mean(c.values())) for c in columns)])
            rows.append(["worst", "", *map(_worst, columns)])
        report.table(title, ["Program", STOCK, *map(code, builds)], rows)


def _report_slower(report: Report, results: Results, build: str) -> None:
    rows: list[list[Cell]] = []
    for program, ratio in results.ratios(build, STOCK, _executed).items():
        if ratio > EXECUTED_NOTEWORTHY:
            stock = results.behaviours[STOCK][program]
            excess = Counter(results.behaviours[build][program].profile) - Counter(stock.profile)
            rows += [
                [f"{program}: {code(function)}", change(1 + count / stock.executed)]
                for function, count in excess.most_common(3)
            ]
    if rows:
        report.table(f"Where {code(build)} executes more", ["Function", "Of the program's total"], rows)


def _report_time(report: Report, results: Results) -> None:
    timings = results.pass_seconds
    rows: list[list[Cell]] = [
        [program, *(f"{sum(timings[build][program].values()):.2f}" for build in timings)]
        for program in timings[STOCK]
    ]
    rows.append(["total", *(f"{results.seconds(build):.2f}" for build in timings)])
    for name in ("GVNPass", "congruent-gvn", "congruent-sr", "congruent-merge"):
        shares = [results.seconds(build, name) / results.seconds(build) for build in timings]
        if any(shares):
            rows.append([f"share of {code(name)}", *(f"{share:.2%}" for share in shares)])
    report.table("CPU time of the middle end, s", ["Program", STOCK, *map(code, list(timings)[1:])], rows)


def _worst(ratios: dict[str, float]) -> str:
    program = max(ratios, key=ratios.__getitem__)
    return f"{change(ratios[program])} ({program})"


def _judge(report: Report, results: Results, build: str) -> None:
    report.target_for_each(
        f"{code(build)} verifies and gives the stock build's output",
        {program: program in results.behaviours[build] for program in results.behaviours[STOCK]},
        vital=True,
    )
    if build != REPLACE or not results.behaviours[build]:
        return
    executed = results.ratios(build, STOCK, _executed)
    mean, text = geometric_mean(executed.values()), results.text_ratio(build)
    report.target("it executes at most stock's instructions in the geometric mean", mean <= 1, change(mean))
    report.target(
        "it never executes over 2% more", max(executed.values()) <= EXECUTED_LIMIT, _worst(executed)
    )
    report.target("its text is at most stock's in total", text <= 1, change(text))
    if build in results.pass_seconds:
        time = results.seconds(build) / results.seconds(STOCK)
        report.target("the whole pipeline is faster than stock", time < 1, change(time))
        if share := results.seconds(build, "congruent-sr") / results.seconds(build):
            report.target(
                "`congruent-sr` takes under 0.5% of it", share < SR_TIME_SHARE_LIMIT, f"{share:.2%}"
            )
    if WITHOUT_SR in results.behaviours and (sr := results.ratios(build, WITHOUT_SR, _executed)):
        claim = "no program executes more than 0.5% more instructions for `congruent-sr`"
        report.target(claim, max(sr.values()) <= SR_EXECUTED_LIMIT, _worst(sr))
