"""Draw bar charts side by side, as SVG. Every bar starts at zero."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from xml.sax.saxutils import escape

MARGIN, LABEL_WIDTH, PANEL_WIDTH, LONGEST_BAR = 16, 200, 300, 225
TITLE_HEIGHT, ROW_HEIGHT, BAR_HEIGHT = 44, 28, 18
OWN_COLOUR, PEER_COLOUR = "#0b69c7", "#a3abb5"


@dataclass(frozen=True)
class Panel:
    """One figure for each pass. All panels of a chart name the same passes, in the same order."""

    title: str
    values: dict[str, float]
    number_format: str


def svg(panels: Sequence[Panel]) -> str:
    """The chart, on a background of its own, so that it can be read on a dark page too."""
    names = list(panels[0].values)
    width = MARGIN + LABEL_WIDTH + PANEL_WIDTH * len(panels)
    height = TITLE_HEIGHT + ROW_HEIGHT * len(names) + MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" fill="#1f2328">',
        f'<rect width="{width}" height="{height}" rx="6" fill="white"/>',
        *(_text(MARGIN, _baseline(row), name) for row, name in enumerate(names)),
    ]
    for column, panel in enumerate(panels):
        lines += _panel(panel, MARGIN + LABEL_WIDTH + PANEL_WIDTH * column)
    return "\n".join([*lines, "</svg>", ""])


def _panel(panel: Panel, left: int) -> Iterator[str]:
    yield f'<g font-weight="bold">{_text(left, TITLE_HEIGHT - MARGIN, panel.title)}</g>'
    scale = LONGEST_BAR / (max(panel.values.values()) or 1)
    for row, (name, value) in enumerate(panel.values.items()):
        top, length = TITLE_HEIGHT + ROW_HEIGHT * row, round(value * scale)
        colour = OWN_COLOUR if name.startswith("congruent") else PEER_COLOUR
        yield f'<rect x="{left}" y="{top}" width="{length}" height="{BAR_HEIGHT}" fill="{colour}"/>'
        yield _text(left + length + 6, _baseline(row), format(value, panel.number_format))


def _baseline(row: int) -> int:
    return TITLE_HEIGHT + ROW_HEIGHT * row + BAR_HEIGHT - 4


def _text(x: int, y: int, text: str) -> str:
    return f'<text x="{x}" y="{y}">{escape(text)}</text>'
