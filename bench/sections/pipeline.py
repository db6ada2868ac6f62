"""The whole of -O2, stock and with the plugin: compile time, text size, output and instructions executed."""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import partial
from statistics import geometric_mean

from bench.context import Context
from bench.native import Behaviour
from bench.opt import Cost, default_o2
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
    costs: dict[str, dict[str, Cost]] = field(default_factory=dict)

    def ratios(self, build: str, base: str, figure: Callable[[Behaviour], int]) -> dict[str, float]:
        """The build's figure over the base's, for the programs that work in both."""
        bases = self.behaviours[base]
        return {p: figure(own) / figure(bases[p]) for p, own in self.behaviours[build].items() if p in bases}

    def works(self, build: str) -> bool:
        """Whether every program works. If not, totals would mislead."""
        return self.behaviours[build].keys() == self.behaviours[STOCK].keys()

    def text_bytes(self, build: str) -> int:
        return sum(map(_text, self.behaviours[build].values()))

    def seconds(self, build: str, pick: Callable[[list[float]], float] = min) -> float:
        return sum(pick(cost.process_seconds) for cost in self.costs[build].values())

    def share(self, build: str, name: str) -> float:
        """A pass's part of the time in all passes."""
        timings = [cost.timing for cost in self.costs[build].values()]
        return sum(t.passes.get(name, 0) for t in timings) / sum(t.in_passes for t in timings)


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
    _report_code(report, results, builds)
    _report_slower(report, results, builds[0])
    if results.costs:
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
        results.costs.setdefault(build, {})[program.name] = cost


def _executed(behaviour: Behaviour) -> int:
    return behaviour.executed


def _text(behaviour: Behaviour) -> int:
    return behaviour.text_bytes


def _executed_mean(results: Results, build: str) -> float:
    return geometric_mean(results.ratios(build, STOCK, _executed).values())


def _text_ratio(results: Results, build: str) -> float:
    return results.text_bytes(build) / results.text_bytes(STOCK)


def _report_code(report: Report, results: Results, builds: list[str]) -> None:
    def rows(figure: Callable[[Behaviour], int]) -> list[list[Cell]]:
        columns = [results.ratios(build, STOCK, figure) for build in builds]
        return [
            [name, figure(stock), *(change(c[name]) if name in c else "FAILED" for c in columns)]
            for name, stock in results.behaviours[STOCK].items()
        ]

    def summary(ratio: Callable[[Results, str], float]) -> list[str]:
        return [change(ratio(results, build)) if results.works(build) else "" for build in builds]

    header = ["Program", STOCK, *map(code, builds)]
    mean = ["geometric mean", "", *summary(_executed_mean)]
    report.table("Instructions executed", header, [*rows(_executed), mean])
    total: list[Cell] = ["total", results.text_bytes(STOCK), *summary(_text_ratio)]
    report.table("Text, bytes", header, [*rows(_text), total])


def _report_slower(report: Report, results: Results, build: str) -> None:
    rows: list[list[Cell]] = []
    for program, ratio in results.ratios(build, STOCK, _executed).items():
        if ratio > EXECUTED_NOTEWORTHY:
            stock = results.behaviours[STOCK][program]
            excess = Counter(results.behaviours[build][program].profile) - Counter(stock.profile)
            rows += [
                [f"{program}: {code(function)}", change(1 + count / stock.executed)]
                for function, count in excess.most_common(3)
                if count > stock.executed / 1000
            ]
    if rows:
        report.table(f"Where {code(build)} executes more", ["Function", "Of the program's total"], rows)


def _report_time(report: Report, results: Results) -> None:
    timings = results.costs
    rows: list[list[Cell]] = [
        [program, *(f"{min(timings[build][program].process_seconds):.2f}" for build in timings)]
        for program in timings[STOCK]
    ]
    rows.append(["total", *(f"{results.seconds(build):.2f}" for build in timings)])
    rows.append(["total of the slowest runs", *(f"{results.seconds(build, max):.2f}" for build in timings)])
    for name in ("GVNPass", "congruent-gvn", "congruent-sr", "congruent-merge"):
        shares = [results.share(build, name) for build in timings]
        if any(shares):
            rows.append([f"share of {code(name)}", *(f"{share:.2%}" for share in shares)])
    report.table("CPU time of -O2, s", ["Program", STOCK, *map(code, list(timings)[1:])], rows)


def _worst(ratios: dict[str, float]) -> str:
    program = max(ratios, key=ratios.__getitem__)
    return f"{change(ratios[program])} ({program})"


def _judge(report: Report, results: Results, build: str) -> None:
    report.target_for_each(
        f"{code(build)} verifies and gives the stock build's output",
        {program: program in results.behaviours[build] for program in results.behaviours[STOCK]},
        vital=True,
    )
    if build != REPLACE or not results.works(build):
        return
    executed = results.ratios(build, STOCK, _executed)
    mean, text = _executed_mean(results, build), _text_ratio(results, build)
    report.target("it executes at most stock's instructions in the geometric mean", mean <= 1, change(mean))
    report.target(
        "it never executes over 2% more", max(executed.values()) <= EXECUTED_LIMIT, _worst(executed)
    )
    report.target("its text is at most stock's in total", text <= 1, change(text))
    if build in results.costs:
        time = results.seconds(build) / results.seconds(STOCK)
        noise = max(results.seconds(b, max) / results.seconds(b) for b in (STOCK, build)) - 1
        figure = change(time) + (f", within the noise of {noise:.1%}" if abs(time - 1) < noise else "")
        report.target("the whole pipeline is faster than stock", time < 1, figure)
        share = results.share(build, "congruent-sr")
        figure = f"{share:.2%}" if share else "it did not run"
        report.target("`congruent-sr` takes under 0.5% of it", 0 < share < SR_TIME_SHARE_LIMIT, figure)
    if WITHOUT_SR in results.behaviours and results.works(WITHOUT_SR):
        sr = results.ratios(build, WITHOUT_SR, _executed)
        claim = "no program executes more than 0.5% more instructions for `congruent-sr`"
        report.target(claim, max(sr.values()) <= SR_EXECUTED_LIMIT, _worst(sr))
