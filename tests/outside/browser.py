"""The saved map and the live map in Chromium, as a person uses them."""
import random
import unittest

from selenium.webdriver import ActionChains, Keys

from page import PageTest
from tool import OUT, TABLE, Server, cancellation, encode, tmc, tpeg, wait_for

MARKUP = "</script><img src=x onerror=alert(1)>"
TOWN = tpeg("encode", "samples/maps/town.jsonc")


class Maps(PageTest):
    def open_map(self, name, stream, **screen):
        tpeg("decode", "-", *TABLE, "--map", OUT / name, given=stream)
        self.open((OUT / name).as_uri(), **screen)

    def frame_ms(self, *keys):
        return self.browser.execute_async_script("""
            const [keys, done] = arguments, start = performance.now();
            (async () => {
              for (let i = 0; i < 10; i++) {
                document.getElementById('map').dispatchEvent(new KeyboardEvent('keydown', { key: keys[i % 2] }));
                await new Promise(requestAnimationFrame);
              }
              done((performance.now() - start) / 10);
            })();
            """, keys)

    def test_map_shows_each_kind_and_details_on_a_click(self):
        self.open_map("town.html", TOWN)
        self.shoot("town")
        for colour in ["main-road", "level1", "level3", "level4", "level6", "parking", "warning"]:
            self.assertIsNotNone(self.spot_of(colour), colour)

        ActionChains(self.browser).move_to_element_with_offset(self.find("#map"), *self.spot_of("level4")).click().perform()
        self.assertIn("M1 from Westgate to Eastgate", self.find("#details").text)
        self.assertIn("queuing traffic at 22 km/h", self.find("#details").text)
        self.shoot("town-details")

    def test_map_follows_the_mouse(self):
        self.open_map("town.html", TOWN)
        x, y = self.spot_of("parking")
        ActionChains(self.browser).drag_and_drop_by_offset(self.find("#map"), 60, 40).perform()
        self.assertEqual([x + 60, y + 40], self.spot_of("parking"))
        self.find("#zoom-in").click()
        self.assertAlmostEqual(2 * (y + 40), self.spot_of("parking")[1], delta=12)

    def test_keyboard_alone_moves_filters_and_opens(self):
        self.open_map("town.html", TOWN)
        whole = self.picture()
        self.press(Keys.TAB, "+", Keys.LEFT)
        self.assertNotEqual(whole, self.picture())
        self.press("0")
        self.assertEqual(whole, self.picture())

        self.press(Keys.TAB * 4, "stadium")
        self.assertEqual("3 of 8 messages", self.text("#count"))
        self.assertIsNone(self.spot_of("level1"))
        self.press(Keys.TAB * 6, Keys.DOWN, Keys.ENTER)
        self.assertIn("lorr", self.find("#details").text)
        self.press(Keys.ESCAPE)
        self.assertFalse(self.find("#details").is_displayed())
        self.assertIn("Ferry Street", self.browser.switch_to.active_element.text)

    def test_map_fits_a_phone(self):
        self.open_map("town.html", TOWN, width=360, height=700, scheme="dark")
        self.shoot("phone")
        self.assertEqual(360, self.browser.execute_script("return document.documentElement.scrollWidth"))
        self.assertGreater(self.find("#map").size["height"], 250)
        self.find("#list button").click()
        self.assertIn("Do not park on the quays.", self.find("#details").text)
        self.shoot("phone-details")

    def test_ten_thousand_messages_make_only_a_page_of_rows(self):
        dice = random.Random(1)

        def jam(number):
            north, east = dice.uniform(48, 54), dice.uniform(7, 14)
            return {"application": "TEC", "messageID": number, "trafficEvent": {"effectCode": 2 + number % 6},
                    "location": [{"latitude": north + i * dice.uniform(0, 0.01), "longitude": east + i * 0.01} for i in range(5)]}

        flood = {**jam(0), "trafficEvent": {"directCause": {"mainCause": "impassability", "subCause": 1}}}
        self.open_map("many.html", encode(flood, *map(jam, range(1, 10_000))))
        self.shoot("many")
        self.assertEqual("10000 messages", self.text("#count"))
        self.assertEqual(100, len(self.browser.find_elements("css selector", "#list li")))
        whole = self.picture()
        self.press(Keys.TAB, Keys.LEFT)
        self.assertNotEqual(whole, self.picture())
        print(f"with 10,000 messages in view, a frame takes {self.frame_ms('ArrowUp', 'ArrowDown'):.0f} ms while it moves, "
              f"and {self.frame_ms('0', '0'):.0f} ms to draw anew")
        self.find("#search").send_keys("flood")
        self.assertEqual("1 of 10000 messages", self.text("#count"))

    def test_live_map_changes_without_a_reload_and_text_stays_text(self):
        cause = {"mainCause": "accident", "freeText": MARKUP}
        with Server() as server:
            self.open(server.url)
            self.browser.execute_script("window.isSamePage = true")
            wait_for("the connection", lambda: self.text("#reception") == "Live")
            self.assertEqual("0 messages", self.text("#count"))

            server.send(encode({"application": "TEC", "messageID": 50, "location": tmc(104, 2),
                                "trafficEvent": {"effectCode": "queuing traffic", "directCause": cause}}))
            wait_for("the new message", lambda: "M1 from Mill Lane to Old Town" in self.text("#list"))
            self.assertIsNotNone(self.spot_of("level4"))
            self.find("#list button").click()
            self.assertIn(MARKUP, self.text("#details"))
            self.assertEqual([], self.browser.find_elements("css selector", "img"))
            self.shoot("live")

            server.send(encode(cancellation(50)))
            wait_for("its removal", lambda: self.text("#count") == "0 messages")
            self.assertFalse(self.find("#details").is_displayed())
            self.assertTrue(self.browser.execute_script("return window.isSamePage"))
            self.assertEqual([], self.browser.get_log("browser"))

            server.stop()
            wait_for("the warning", lambda: "No connection" in self.text("#reception"))
            self.browser.get("about:blank")
            self.browser.get_log("browser")


unittest.main(verbosity=2)
