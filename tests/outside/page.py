"""What the tests of pages with a map share: a browser, and ways to look at the map."""
import unittest

from selenium.webdriver import ActionChains, Keys

from chromium import start_chromium
from tool import OUT


class PageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_chromium()
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual([], self.browser.get_log("browser"))

    def open(self, url, width=1280, height=760, scheme="light"):
        self.browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride", {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd(
            "Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get(url)

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def text(self, selector):
        return self.browser.execute_script("return document.querySelector(arguments[0]).textContent", selector)

    def picture(self):
        return self.browser.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](document.getElementById('map').toDataURL())))")

    def spot_of(self, colour):
        """The middle one of the map's pixels in this colour, measured from the map's centre."""
        self.picture()
        return self.browser.execute_script("""
            const map = document.getElementById('map'), spots = [];
            const probe = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'),
                                        { fillStyle: getComputedStyle(map).getPropertyValue(arguments[0]) });
            probe.fillRect(0, 0, 1, 1);
            const pixels = (pen, w, h) => new Uint32Array(pen.getImageData(0, 0, w, h).data.buffer);
            const wanted = pixels(probe, 1, 1)[0], copy = new OffscreenCanvas(map.width, map.height).getContext('2d');
            copy.drawImage(map, 0, 0);
            pixels(copy, map.width, map.height).forEach((pixel, i) => pixel === wanted && spots.push(i));
            const i = spots[spots.length >> 1];
            return spots.length ? [i % map.width - (map.width >> 1), Math.floor(i / map.width) - (map.height >> 1)] : null;
            """, "--" + colour)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(item => item.textContent)", selector)

    def box(self, selector):
        return self.browser.execute_script("return document.querySelector(arguments[0]).getBoundingClientRect()", selector)

    def search(self, words):
        self.find("#search").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, words)
        return self.texts("#list b")

    def click_map(self, spot):
        ActionChains(self.browser).move_to_element_with_offset(self.find("#map"), *spot).click().perform()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def shoot(self, name):
        self.picture()
        self.browser.save_screenshot(str(OUT / f"{name}.png"))
