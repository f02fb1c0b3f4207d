"""What "tpeg guide" writes, in XMLTV's own validator and in Chromium."""
import os
import struct
import subprocess
import unittest
import zlib
from pathlib import Path
from xml.sax.saxutils import escape

from chromium import start_chromium

OUT = Path(os.environ["OUT"])
CASES = Path("tests/Receiver.Cli.Tests/Guide/cases")
CORPUS = os.environ.get("RECEIVER_CORPUS")
RUN = "document.title=name='ran'"
MARKUP = f"\"'></title></style></a><script>{RUN}</script><img src=x onerror=\"{RUN}\">"
ADDRESSES = [f"javascript:{RUN}", f" JaVa\tScript:{RUN}", "data:text/html,x", "file:///x",
             f"http://example.org/\"onclick=\"{RUN}"]


def guide(*arguments):
    return subprocess.run([os.environ["TPEG"], "guide", *arguments], capture_output=True, check=True).stdout


def png(size):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
    rows = b"".join(b"\0" + bytes([20, 60 + y, 200]) * size for y in range(size))
    head = struct.pack(">IIBBBBB", size, size, 8, 2, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")


def folder_with_markup():
    """Every text and every address that the page shows tries to be more than that."""
    def quoted(value):
        return escape(value, {'"': "&quot;", "\t": "&#9;"})
    text = quoted(MARKUP)
    links = "".join(f'<link uri="{quoted(address)}" description="{text}"/>' for address in ADDRESSES)
    bearers = "".join(f'<bearer id="{quoted(address)}" cost="1" bitrate="{n + 1}"/>' for n, address in enumerate(ADDRESSES))
    about = f"""<mediumName>{text}</mediumName><mediaDescription><shortDescription>{text}&#x85;&#x9B;</shortDescription>
        <multimedia url="logo.png" width="128" height="128"/></mediaDescription><genre href="urn:x">{text}</genre>{links}"""
    folder = OUT / "markup"
    folder.mkdir(exist_ok=True)
    (folder / "logo.png").write_bytes(png(128))
    (folder / "SI.xml").write_text(f"""<serviceInformation><services><service>{about}{bearers}
        <bearer id="dab:de0.1001.d301.0"/></service></services></serviceInformation>""")
    (folder / "PI.xml").write_text(f"""<epg><schedule><scope><serviceScope id="dab:de0.1001.d301.0"/></scope><programme>{about}
        <location><time time="2026-03-01T20:00:00Z" duration="PT1H"/>
        <time time="2026-03-02T20:00:00Z" duration="PT1H"/></location>
        <onDemand><presentationTime duration="PT1H"/>{bearers}</onDemand>
        <programmeEvent>{about}<location><relativeTime time="PT1M"/></location></programmeEvent></programme></schedule></epg>""")
    return folder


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
        self.browser.save_screenshot(str(OUT / f"{name}.png"))

    def all(self, selector, value="e.textContent"):
        return self.browser.execute_script(f"return [...document.querySelectorAll(arguments[0])].map(e => {value})", selector)

    def visible(self, selector):
        return [one.text for one in self.browser.find_elements("css selector", selector) if one.is_displayed()]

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
        self.assertEqual(["On air"], self.visible("mark"))
        self.browser.find_elements("css selector", "label")[1].click()
        self.assertEqual(([], ["20:00–21:00"]), (self.visible("mark"), self.visible("summary time")))
        self.browser.find_elements("css selector", "summary")[1].click()
        self.assertEqual(["20:01"], self.visible(".events time"))
        self.assertEqual([], self.browser.get_log("browser"))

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
                    self.assertIn("On air", self.visible("mark"))
                    self.assertEqual([], self.browser.get_log("browser"))


unittest.main()
