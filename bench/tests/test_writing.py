"""Publishing replaces figures, and nothing else."""

import unittest
from xml.etree import ElementTree

from bench import chart, page
from bench.report import Report
from bench.sections import SECTIONS


class Page(unittest.TestCase):
    def test_only_the_named_figures_change(self) -> None:
        def text(figures: str) -> str:
            return f"Prose.\n<!-- a -->\n\n{figures}\n\n<!-- /a -->\nMore.\n<!-- b -->\nold\n<!-- /b -->\n"

        self.assertEqual(page.with_figures(text("old"), "a", r"new \1"), text(r"new \1"))

    def test_a_lost_marker_costs_no_prose(self) -> None:
        damaged = "<!-- a -->\nProse.\n"
        result = page.with_figures(page.with_figures(damaged, "a", "first"), "a", "second")
        self.assertTrue(result.startswith(damaged))
        self.assertEqual(("first" in result, "second" in result), (False, True))

    def test_the_manual_has_a_place_for_each_section(self) -> None:
        manual = page.PAGE.read_text("utf-8")
        for name in ("machine", *SECTIONS):
            self.assertRegex(manual, f"(?s)<!-- {name} -->.*<!-- /{name} -->")

    def test_a_missed_target_names_who_missed_it(self) -> None:
        report = Report()
        report.target_for_each("fast", {"lua": True, "zlib": False})
        self.assertIn("**MISSED**: fast: 1 of 2; not zlib", report.markdown())


class Chart(unittest.TestCase):
    def test_bars_are_to_scale_and_names_stay_text(self) -> None:
        picture = ElementTree.fromstring(chart.svg([chart.Panel("Time", {"a<b>": 1, "c": 3}, ".1f")]))
        _, short, long = (int(bar.attrib["width"]) for bar in picture.findall("{*}rect"))
        self.assertEqual(3 * short, long)
        self.assertIn("a<b>", [text.text for text in picture.findall("{*}text")])
