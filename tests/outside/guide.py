"""What "tpeg guide" writes, in XMLTV's own validator and in Chromium."""
import os
import re
import subprocess
import unittest
from pathlib import Path
from urllib.parse import unquote

from selenium.webdriver import ActionChains, Keys

from chromium import start_chromium
from guide_inputs import MARKUP, OUT, RUN, flo_with_markup, folder_with_markup, schedule

CASES = Path("tests/Receiver.Cli.Tests/Guide/cases")
CORPUS = os.environ.get("RECEIVER_CORPUS")
FLO = ["samples/flo", "--at", "2026-03-01T08:10Z"]
FLO_DEVICE = "--provider 2 --profile 2 --loi 12 --woi 1 --storage 4096 --subscribed 1:20".split()
WIDTHS = [1280, 390]


def guide(*arguments):
    return subprocess.run([os.environ["TPEG"], "guide", *arguments], capture_output=True, check=True).stdout


def phrases(*outputs):
    """The terminal's lines without their labels and times, cut at each comma and colon. The summary counts other things."""
    lines = [line for output in outputs for line in output.decode().splitlines() if not line.startswith("summary")]
    texts = [re.sub(r"^ *((from )?\d{4}-.*?  |genre: )", "", line[10:]) for line in lines]
    return [phrase for text in texts for phrase in re.split(r", |: |  ", text.removeprefix("postal:"))]


def comparable(text):
    return re.sub(r"\W", "", unquote(text)).lower()


class Xmltv(unittest.TestCase):
    def validate(self, xml):
        (OUT / "guide.xmltv").write_bytes(xml)
        # Without --dtd-file the validator would download the DTD.
        return subprocess.run(
            ["tv_validate_file", "--dtd-file", "/usr/share/xmltv/xmltv.dtd", OUT / "guide.xmltv"], capture_output=True, text=True)

    def test_guides_are_valid(self):
        calls = [["samples/spi"], ["samples/flo"], ["samples/spi", "samples/flo"], [folder_with_markup()],
                 [CASES / "carousel.pkt"], [*CASES.glob("split-*")], [*CASES.glob("noscope-*")],
                 *([[Path(CORPUS) / "spi"]] if CORPUS else [])]
        for files in calls:
            with self.subTest(files=files):
                result = self.validate(guide(*files, "--xmltv", "--at", "2026-03-01T08:10Z"))
                self.assertEqual((0, "Validated ok.\n"), (result.returncode, result.stdout))

    def test_validator_finds_a_fault(self):
        self.assertEqual(1, self.validate(guide("samples/spi", "--xmltv").replace(b'start="2026', b'start="x')).returncode)


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_chromium()
        cls.addClassCleanup(cls.browser.quit)

    def open(self, name, *arguments, edit=lambda page: page, width=1280, scheme="light"):
        path = OUT / f"{name}.html"
        guide(*arguments, "--html", path)
        path.write_text(edit(path.read_text()))
        self.browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride", {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd(
            "Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get_log("browser")
        self.browser.get(path.as_uri())
        # A day has scrolled to the present once its animation is over.
        self.browser.execute_async_script("Promise.all(document.getAnimations().map(a => a.finished)).then(() => arguments[0]())")
        self.browser.save_screenshot(str(OUT / f"{name}.png"))

    def all(self, selector, value="e.textContent"):
        return self.browser.execute_script(f"return [...document.querySelectorAll(arguments[0])].map(e => {value})", selector)

    def visible(self, selector):
        texts = self.all(selector, "e.checkVisibility() ? e.innerText : null")
        return [" ".join(text.split()) for text in texts if text is not None]

    def in_view(self, selector):
        """The texts that are neither scrolled out of the window nor covered."""
        texts = self.all(selector, """(box => document.elementFromPoint(box.left + 5, box.top + box.height / 2))(
            e.getBoundingClientRect()) === e ? e.innerText : null""")
        return [text for text in texts if text is not None]

    def click(self, selector, index=0):
        self.browser.find_elements("css selector", selector)[index].click()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def assert_programmes_start_at_their_names(self):
        starts = [re.search(r"\d\d:\d\d", span)[0] for span in self.visible("summary time")]
        self.assertEqual(self.visible("summary b"), [f"Show {start}" for start in starts])

    def test_text_and_links_stay_what_they_are_even_without_the_policy(self):
        self.open("markup", folder_with_markup(), "--at", "2026-03-01T20:30Z",
                  edit=lambda page: page.replace("Content-Security-Policy", "none"))
        self.assertEqual([MARKUP], self.all("title"))
        self.assertEqual({MARKUP}, set(self.all("h1, h3, summary b, .about, .text, .tags li, .links a")))
        self.assertEqual([], self.all("script, img, iframe, object, embed, form"))
        attributes = [name for names in self.all("*", "e.getAttributeNames()") for name in names]
        self.assertEqual([], [name for name in attributes if name.startswith("on")])
        self.assertEqual({"http:"}, set(self.all("a:not([href^='#'])", "e.protocol")))
        self.assertEqual([], self.browser.get_log("browser"))

    def test_flo_names_stay_text_even_without_the_policy(self):
        self.open("flo-markup", flo_with_markup(), *FLO[1:], *FLO_DEVICE,
                  edit=lambda page: page.replace("Content-Security-Policy", "none"))
        self.assertIn(f"{MARKUP}Sport (1:20)", self.visible("#Packages h3"))
        self.assertEqual([], self.all("script, img"))

    def test_policy_stops_a_script_that_would_run_without_it(self):
        def with_script(page):
            return page.replace("<main>", f"<main><script>{RUN}</script>")
        self.open("policy", "samples/spi", edit=with_script)
        self.assertNotEqual("ran", self.browser.title)
        self.open("policy", "samples/spi", edit=lambda page: with_script(page).replace("Content-Security-Policy", "none"))
        self.assertEqual("ran", self.browser.title)

    def test_logo_is_in_the_page_and_days_and_programmes_open(self):
        self.open("days", folder_with_markup(), "--at", "2026-03-01T20:30Z")
        self.assertIn("data:image/png", self.all("article .logo", "getComputedStyle(e).backgroundImage")[0])
        self.assertEqual(["Now"], self.visible("mark"))
        self.click("label", 1)
        self.assertEqual(([], ["20:00–21:00"]), (self.visible("mark"), self.visible("summary time")))
        self.click(".programme summary", 1)
        self.assertEqual(["from 20:01"], self.visible(".events time"))
        self.assertEqual([], self.browser.get_log("browser"))

    def test_page_has_every_phrase_that_the_terminal_prints(self):
        at = ["--at", "2026-03-01T20:30Z"]
        calls = [["samples/spi", *at], ["samples/spi", *at, "--country", "DK", "--position", "50,10"], FLO, FLO + FLO_DEVICE,
                 [CASES / "carousel.pkt", *at], [*CASES.glob("split-*"), *at], [CASES / "event-ondemand-PI.xml", *at],
                 *([[Path(CORPUS) / "spi", "--at", "2016-09-29T17:00Z"]] if CORPUS else [])]
        for call in calls:
            with self.subTest(call=call):
                self.open("phrases", *call)
                page = comparable(" ".join(self.all("body") + self.all("a", "e.href")))
                printed = phrases(guide(*call, "--details"), guide(*call, "--schedule", "--details"))
                self.assertGreater(len(printed), 2)
                self.assertEqual([], [phrase for phrase in printed if comparable(phrase) not in page])

    def test_flo_programme_says_whether_it_may_be_used_and_why_not(self):
        self.open("flo", *FLO, *FLO_DEVICE)
        answers = dict(zip(self.visible("summary b"), self.visible("summary .line"), strict=True))
        self.assertEqual("may be used", answers["Morning Bulletin"])
        self.assertEqual("may not be used: blacked out in local area 12", answers["Harbour Rowing"])
        self.assertEqual("may not be used: it is in Road Pack (1:30), which is not subscribed", answers["Roads at Eight"])

    def test_flo_programme_that_is_bought_as_an_event_may_be_used_without_its_channel(self):
        self.open("flo-event", *FLO, *FLO_DEVICE[:-1], "1:40")
        answers = dict(zip(self.visible("summary b"), self.visible("summary .line"), strict=True))
        self.assertEqual("may be used", answers["Spring Regatta"])
        self.assertIn("Sport (1:20), which is not subscribed", answers["Harbour Rowing"])

    def test_flo_packages_have_their_prices_and_answers(self):
        self.open("flo-packages", *FLO, *FLO_DEVICE)
        self.assertEqual(
            ["Sport (1:20) 4.99 EUR monthly, 5.50 CHF monthly subscribed: the user has subscribed to it",
             "Road Pack (1:30) 12 EUR yearly may not be bought: it is sold only through Coast Mobile (1)"],
            self.visible("#Packages article")[1:3])

    def test_off_air_period_says_so(self):
        self.open("off-air", "samples/spi", "--at", "2026-03-01T22:30+01:00")
        self.assertEqual(["22:00–Mon 06:00 Now Sendepause off air"], self.visible(".unavailable"))

    def test_barred_stream_says_why_and_is_no_link(self):
        self.open("barred", "samples/spi", "--country", "DK")
        self.assertEqual(["BARRED http://example.org/Live, cost 50, outside every allowed area"], self.visible(".line.warning"))
        self.assertNotIn("http://example.org/Live", self.all("a", "e.href"))
        self.open("allowed", "samples/spi", "--country", "DE")
        self.assertIn("http://example.org/Live", self.all("a", "e.href"))

    def test_times_are_right_when_summer_time_begins(self):
        start = "2026-03-28T00:00+01:00"
        self.open("spring", schedule(start, 60, 71), schedule(start, 360, 8, service=2), "--at", "2026-03-29T01:10+01:00")
        self.assert_programmes_start_at_their_names()
        hours = self.visible(".hour")
        self.assertEqual((23, ["01:00 +01:00", "03:00 +02:00"]), (len(hours), hours[1:3]))
        self.assertEqual(["01:00 +01:00 to 03:00 +02:00", "00:00 +01:00 to 07:00 +02:00"], self.visible(".now time"))
        self.assertIn("forward from 02:00 to 03:00", self.visible(".day .note")[0])
        self.click("label", 2)
        self.assert_programmes_start_at_their_names()
        self.assertEqual((24, ["UTC +02:00"]), (len(self.visible(".hour")), self.visible(".corner")))

    def test_times_are_right_when_summer_time_ends(self):
        self.open("autumn", schedule("2026-10-24T00:00+02:00", 60, 73), "--at", "2026-10-25T02:30+01:00")
        self.assert_programmes_start_at_their_names()
        hours = self.visible(".hour")
        self.assertEqual((25, ["02:00 +02:00", "02:00 +01:00"]), (len(hours), hours[2:4]))
        self.assertEqual(["02:00–03:00 +01:00"], self.visible(".now time"))
        self.assertIn("back from 03:00 to 02:00", self.visible(".day .note")[0])

    def test_last_night_has_its_day(self):
        self.open("night", schedule("2026-03-01T14:00+01:00", 480, 2), "--at", "2026-03-02T03:00+01:00")
        self.assertEqual(["Monday 2 March 2026"], self.visible(".day h2"))
        self.assertEqual(["Sun 22:00–06:00"], self.visible(".now time"))

    def test_old_schedule_shows_its_year_and_opens_on_its_last_evening(self):
        self.open("old", schedule("2016-01-28T22:00+01:00", 180, 9), "--at", "2026-03-01")
        self.assertEqual(["Thu 28 Jan 2016", "Fri 29 Jan 2016", "Sat 30 Jan 2016"], self.visible("label"))
        self.assertEqual(["Friday 29 January 2016"], self.visible(".day h2"))
        self.assertIn("The schedule is over.", self.visible("header p")[0])

    def test_days_that_are_left_out_or_empty_are_named(self):
        self.open("left-out", schedule("2026-05-01T00:00+02:00", 1440, 10), schedule("2026-05-13T00:00+02:00", 1440, 19, 2),
                  "--at", "2026-05-06T12:00Z", width=390)
        days = self.visible("label")
        self.assertEqual((15, "Tue 5 May", "Thu 21 May"), (len(days), days[0], days[-1]))
        left_out, empty = self.visible(".note")
        self.assertIn("1 May 2026 to 4 May 2026, and 22 May 2026 to 31 May 2026", left_out)
        self.assertIn("no programmes for 11 May 2026 to 12 May 2026", empty)

    def test_day_opens_at_the_present_and_a_long_programme_keeps_its_title_in_view(self):
        files = [schedule("2026-03-01T00:00+01:00", 1440, 1), schedule("2026-03-01T00:05+01:00", 15, 95, service=2)]
        for width in WIDTHS:
            with self.subTest(width=width):
                self.open(f"long-{width}", *files, "--at", "2026-03-01T16:10+01:00", width=width)
                self.assertEqual(["Show 00:00", "Show 16:05"], self.in_view(".now b"))
                self.all(".scroller", "e.scrollTop -= 2000")
                self.assertEqual(["Show 00:00"], self.in_view(".now b"))

    def test_first_tab_reaches_the_days_and_the_arrows_change_them(self):
        self.open("keyboard", schedule("2026-03-01T00:00+01:00", 30, 144), "--at", "2026-03-02T16:10+01:00")
        self.press(Keys.TAB)
        self.assertEqual(["Mon 2 Mar"], self.visible("label:has(:focus-visible)"))
        self.press(Keys.ARROW_RIGHT)
        self.assertEqual(["Tuesday 3 March 2026"], self.visible(".day h2"))
        self.press(Keys.TAB)
        self.assertEqual(["Services"], self.visible(":focus"))

    def test_pages_fit_a_phone_and_a_desk(self):
        calls = {"samples": ["samples/spi", "samples/flo", "--at", "2026-03-01T08:10Z"]}
        if CORPUS:
            calls["stations"] = [Path(CORPUS) / "spi/xml-real", "--at", "2016-09-29T17:00Z"]
        for name, arguments in calls.items():
            for width, scheme in [(1280, "light"), (390, "dark")]:
                with self.subTest(name=name, width=width):
                    self.open(f"{name}-{width}", *arguments, width=width, scheme=scheme)
                    self.assertEqual([True], self.all("html", "e.scrollWidth <= e.clientWidth"))
                    self.assertEqual({True}, set(self.all(".programme", "e.scrollHeight <= e.clientHeight + 1")))
                    self.assertIn("Now", self.visible("mark"))
                    self.assertEqual([], self.browser.get_log("browser"))


unittest.main()
