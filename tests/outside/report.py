"""The drive report in Chromium."""
import json
import re
import unittest
from pathlib import Path

from page import PageTest
from tool import OUT, tpeg

SAMPLES = Path("samples/scenarios")
CASES = Path("tests/Receiver.Simulation.Tests/Cases")
PHONE = 390


def changed(source, name, edit):
    """A scenario after an edit. It is saved elsewhere, so its streams get their full paths."""
    scenario = json.loads(source.read_text().replace('"streams/', f'"{source.parent.resolve()}/streams/'))
    edit(scenario)
    (OUT / f"{name}.json").write_text(json.dumps(scenario))
    return OUT / f"{name}.json"


def share_one_frequency(scenario):
    for transmitter in scenario["transmitters"]:
        transmitter["frequencyKHz"] = 178352


def seconds(text):
    return [float(number) for number in re.findall(r"\d+\.\d", text)]


class Report(PageTest):
    summaries = {}

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        calls = {name: ["drive", SAMPLES / f"{name}.jsonc"] for name in ["two-services", "held-tuner", "decrypted-handover"]}
        calls["demo"] = ["demo"]
        calls["city"] = ["drive", changed(CASES / "city.json", "city", lambda city: city.update(tuners=["si4689", "si4689"]))]
        calls["one-frequency"] = ["drive", changed(SAMPLES / "dab-handover.jsonc", "one-frequency", share_one_frequency)]
        for name, call in calls.items():
            cls.summaries[name] = json.loads(tpeg(*call, "--json", "--report", OUT / f"{name}.html").splitlines()[-1])

    def show(self, name, **window):
        self.open((OUT / f"{name}.html").as_uri(), **window)

    def each(self, selector, expression):
        script = f"return [...document.querySelectorAll(arguments[0])].map(it => {expression})"
        return self.browser.execute_script(script, selector)

    def is_in_view(self, selector):
        box = self.box(selector)
        return box["top"] >= 0 and box["bottom"] <= self.browser.execute_script("return innerHeight")

    def test_report_leads_with_the_agreement_and_the_delays(self):
        self.show("demo")
        summary = self.summaries["demo"]
        expected = [100 * summary["storeAgreement"], summary["meanDelaySeconds"], summary["p95DelaySeconds"]]
        for tile, figure in zip(self.texts(".tile b")[:3], expected, strict=True):
            self.assertAlmostEqual(figure, seconds(tile)[0], delta=0.11)
        self.assertIn("Data delivered", self.texts(".tile span"))

    def test_each_gap_has_its_times_its_cause_and_the_transmitter_that_ended_it(self):
        self.show("demo")
        self.assertEqual(["South", "South"], self.texts("tr.gap .ended-by"))
        for when in self.texts("tr.gap .when"):
            length, start, end = seconds(when)
            self.assertAlmostEqual(length, end - start, delta=0.11)
        fade, tunnel = self.texts("tr.gap .why")
        self.assertIn("the signal of North was too weak", fade)
        self.assertIn("looked elsewhere (at Abroad), while South had a clean signal", fade)
        self.assertIn("no transmitter with usable data of this service was in range", tunnel)
        self.assertEqual(["Partly", "No"], [text.split(":")[0] for text in self.texts("tr.gap .avoidable")])

    def test_tile_leads_to_the_longest_gap(self):
        for width in [1280, PHONE]:
            self.open("about:blank")
            self.show("demo", width=width, height=500)
            self.find("a.tile").click()
            self.assertEqual(self.text("a.tile b"), self.text("tr:target .when b"))
            self.assertIn("no transmitter", self.text("tr:target .main"))
            self.assertTrue(self.is_in_view("tr:target"))

    def test_gap_in_the_chart_leads_to_its_row(self):
        self.show("demo")
        self.find(".service a.gap").click()
        self.assertIn("Left North", self.text("tr:target"))

    def test_handover_that_lost_nothing_is_no_gap(self):
        self.show("city")
        self.assertGreater(self.summaries["city"]["handovers"], 20)
        self.assertLess(len(self.texts("tr.gap")), 8)
        self.assertEqual(len(self.texts("tr.gap")), len(self.texts(".service a.gap")))

    def test_wait_at_the_start_is_shown(self):
        self.show("city")
        self.assertIn("waited for the tables (SNI) of Transmitter 1", self.text("tr.start .main"))
        self.assertRegex(self.text("tr.start .when b"), r"^\d+\.\d s at the start$")
        plot, wait = self.box(".service .plot"), self.box(".service a.start")
        self.assertEqual(plot["left"], wait["left"])
        self.assertAlmostEqual(seconds(self.text("tr.start .when"))[0] / 600, wait["width"] / plot["width"], delta=0.002)

    def test_gap_belongs_to_its_own_service(self):
        self.show("two-services")
        self.assertEqual(["0.200.1", "0.200.9"], self.texts(".gaps caption b"))
        self.assertEqual([1, 0], self.each(".gaps", "it.querySelectorAll('tr.gap').length"))
        self.assertEqual([True, False, True], self.each(".sender path.gap", "it.getBBox().width > 0"))

    def test_decisions_name_their_transmitter_also_on_a_shared_frequency(self):
        self.show("one-frequency")
        taken = [text for text in self.texts("#decisions tr") if "following" in text]
        self.assertEqual(["North", "South"], [re.search(r"on (\w+), DAB 178.352", text)[1] for text in taken])
        north, south = self.each(".sender", "[...it.querySelectorAll('.dot')].map(dot => dot.title).join()")
        self.assertEqual((True, False), ("lost 0.200.1 on North" in north, "South" in north))
        self.assertEqual((True, False), ("following 0.200.1 on South" in south, "North" in south))

    def test_chart_can_be_read_on_a_phone(self):
        for name in self.summaries:
            with self.subTest(name):
                self.show(name, width=PHONE)
                self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), PHONE)
                self.assertGreater(self.box(".sender .plot")["width"], 0.8 * PHONE)
                self.assertGreaterEqual(min(self.each(".lane b, .lane p span", "it.getBoundingClientRect().height")), 12)
                ticks = [box for box in self.each(".axis span", "it.getBoundingClientRect()") if box["width"]]
                self.assertGreaterEqual(len(ticks), 4)
                for left, right in zip(ticks, ticks[1:]):
                    self.assertLess(left["right"], right["left"])

    def test_map_has_the_route_in_the_colours_of_its_bearers(self):
        self.show("demo", height=1500)
        self.assertIn("M9 from Fox Hill to South Docks", self.text("#list"))
        for bearer in ["dab", "darc", "hd-fm"]:
            self.assertIsNotNone(self.spot_of(bearer), bearer)

    def test_drive_without_places_lists_its_messages_and_has_no_map(self):
        self.show("city")
        self.assertEqual([], self.texts("#map"))
        self.assertIn("5 spaces free", self.text("#messages"))

    def test_pages_open_without_errors_in_both_schemes(self):
        for name in self.summaries:
            for width, height, scheme in [(1280, 1500, "light"), (PHONE, 2200, "light"), (PHONE, 2200, "dark")]:
                self.show(name, width=width, height=height, scheme=scheme)
                self.assertEqual([], self.browser.get_log("browser"))
                if self.texts("#map"):
                    self.picture()
                self.browser.save_screenshot(str(OUT / f"{name}-{width}-{scheme}.png"))


unittest.main(verbosity=2)
