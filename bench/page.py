"""Write figures into the manual. A section's stand between `<!-- NAME -->` and `<!-- /NAME -->`."""

from bench import chart
from bench.report import Report
from toolchain import ROOT

PAGE = ROOT / "docs" / "benchmarks.md"
CHART = PAGE.with_suffix(".svg")


def publish(name: str, report: Report) -> None:
    """Put a section's figures in the place of its old ones, and draw its chart if it has one."""
    PAGE.write_text(with_figures(PAGE.read_text("utf-8"), name, report.markdown()), "utf-8")
    if report.chart:
        CHART.write_text(chart.svg(report.chart), "utf-8")


def with_figures(page: str, name: str, figures: str) -> str:
    """The page with `figures` between the markers of `name`. If it lacks either, they go at its end."""
    opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
    block = f"{opening}\n\n{figures}\n\n{closing}"
    before, closed, after = page.partition(closing)
    if closed and opening in before:
        return before.rpartition(opening)[0] + block + after
    return f"{page}\n## {name}\n\n{block}\n"
