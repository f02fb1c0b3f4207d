"""The saved map in Chromium, as a person uses them."""
import random
import shutil
import unittest

from selenium.webdriver import ActionChains, Keys

from page import PageTest
from tiles import TileServer
from tool import OUT, TABLE, encode, event, tmc, tpeg, wait_for

ROADS = ["--roads", "samples/maps/roads.osm.pbf"]
TOWN = tpeg("encode", "samples/maps/town.jsonc")
STREETS = tpeg("encode", "samples/maps/streets.jsonc")
LONG_WARNING = {"application": "EAW", "messageID": 1, "alertInfo": {"affectedArea": tmc(104, 0), "alertTextInfo": {
    "rfc3066LanguageCode": "en", "headline": "Smoke", "description": "There is much to say.\n" * 60,
    "instruction": "Close the windows."}}}


class Maps(PageTest):
    def open_map(self, name, stream, options=TABLE, **screen):
        tpeg("decode", "-", *options, "--map", OUT / name, given=stream)
        self.open((OUT / name).as_uri(), **screen)

    def count_patches(self, colour):
        """Markers in this colour: places where it fills a square of 5 pixels, taken as one if they are near."""
        self.picture()
        return self.browser.execute_script("""
            const map = document.getElementById('map'), pen = new OffscreenCanvas(map.width, map.height).getContext('2d');
            pen.drawImage(map, 0, 0);
            pen.fillStyle = getComputedStyle(map).getPropertyValue(arguments[0]);
            pen.fillRect(0, 0, 1, 1);
            const pixels = new Uint32Array(pen.getImageData(0, 0, map.width, map.height).data.buffer), found = [];
            pixels.forEach((_, i) => {
              const x = i % map.width, y = Math.floor(i / map.width);
              if ([0, 4, 4 * map.width, 4 * map.width + 4].every(step => pixels[i + step] === pixels[0])
                && found.every(other => Math.hypot(other.x - x, other.y - y) > 25)) {
                found.push({ x, y });
              }
            });
            return found.length;
            """, "--" + colour)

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

        self.click_map(self.spot_of("level4"))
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

    def test_only_what_is_in_force_looks_so_and_it_comes_first(self):
        stream = tpeg("encode", "tests/Receiver.Cli.Tests/Maps/cases/not-in-force.jsonl") + encode(
            {**LONG_WARNING, "messageID": 2, "alertInfo": {**LONG_WARNING["alertInfo"], "alertUserStatus": "cleared"}})
        self.open_map("not-in-force.html", stream, [*TABLE, "--at", "2026-12-01T00:00Z"])
        self.shoot("not-in-force")
        self.assertEqual(["planned", "closed", "cleared", "over"], self.texts("#list li:nth-child(n+4) mark"))
        self.assertEqual([], self.texts("#list li:nth-child(-n+3) mark"))
        self.assertIsNotNone(self.spot_of("planned"))
        self.assertEqual(["Gas leak"], self.search("gas"))
        self.assertEqual(5, self.count_patches("warning"))

    def test_danger_ranks_a_message(self):
        warnings = [{"application": "EAW", "messageID": number, "alertInfo": {
            "severity": severity, "alertTextInfo": {"rfc3066LanguageCode": "en", "headline": severity}}}
            for number, severity in enumerate(["minor", "extreme"])]
        ice = event(2, tmc(402, 0), 1, directCause={"mainCause": "slippery road", "warningLevel": "danger level 2"})
        self.open_map("danger.html", encode(*warnings, event(1, tmc(102, 1), "no traffic flow"), ice))
        self.assertEqual(["Extreme", "Minor", "B12", "M1"], [heading.split()[0] for heading in self.texts("#list b")])
        self.assertIsNotNone(self.spot_of("danger"))

    def test_filter_finds_places_on_the_way_other_spellings_and_the_words_of_the_key(self):
        table = shutil.copytree("samples/maps/table", OUT / "table")
        names = table / "NAMES.DAT"
        names.write_text(names.read_text().replace("Linden Park", "München-Straße").replace("Northfield", "Degerloch"))
        self.open_map("names.html", TOWN, ["--locations", table])
        self.assertEqual(["M9 from Mill Lane to Southfield"], self.search("Degerloch"))
        for spelling in ["Muenchen", "munchen", "MÜNCHEN", "strasse", "queuing"]:
            self.assertEqual(["M1 from Westgate to Eastgate"], self.search(spelling), spelling)
        self.assertIn("A4 from Stadium to Old Town", self.search("closed"))
        self.assertEqual(["Market Hall", "Stadium"], self.search("parking"))
        self.assertEqual([], self.search("nowhere"))
        self.assertEqual("No message matches the filter.", self.find("#notice").text)

    def test_details_open_at_their_top_and_the_close_button_stays(self):
        self.open_map("long.html", encode(LONG_WARNING, {**LONG_WARNING, "messageID": 2}))
        first_row = self.box("#list li")
        self.find("#list button").click()
        self.assertEqual(first_row, self.box("#list li"))
        self.assertEqual("Smoke", self.text("#heading"))
        self.assertEqual(["What to do", "Close the windows."], self.texts("#story > :nth-child(-n+2)"))
        close = self.box("#close")
        self.press(Keys.END)
        wait_for("the scrolling", lambda: self.box("#story small")["bottom"] < self.box("#story")["bottom"])
        self.assertEqual(close, self.box("#close"))
        self.find("#list li:nth-child(2) button").click()
        self.assertEqual(0, self.find("#story").get_property("scrollTop"))

    def test_car_park_has_its_hours_and_prices_first(self):
        self.open_map("parking.html", encode({"application": "PKI", "messageID": 1, "parkingSiteDescription": {
            "parkingInfo": {"parkingName": "Market Hall", "parkingAddress": "1 Market Square"},
            "openingHours": {"openingHoursType": 1, "openingHoursInfo": {"startTime": {"hour": 6}, "stopTime": {"hour": 22}}},
            "pricingPayment": {"feeType": 1, "amount": 2.5, "currencyType": "EUR"}}}))
        self.find("#list button").click()
        self.assertEqual("Market Hall", self.text("#heading"))
        self.assertEqual(["Opening hours", "Prices", "Address"], self.texts("#story h4"))
        self.assertRegex(" ".join(self.texts("#story h4 + p")), "06:00 to 22:00.*2.50")

    def test_each_of_several_messages_in_one_place_can_be_reached(self):
        self.open_map("same.html", encode(*(event(number, tmc(104, 1), delay=number) for number in range(1, 4))))
        self.click_map(self.spot_of("level4"))
        seen = set()
        for position in range(1, 4):
            self.assertEqual(f"{position} of 3 here", self.text("#position"))
            self.assertEqual(self.text("#story p").lower(), self.text("#list [aria-current] span"))
            seen.add(self.text("#story p"))
            self.find("#next").send_keys(Keys.ENTER)
        self.assertEqual(3, len(seen))

    def test_click_on_the_map_brings_a_far_row_into_view(self):
        self.open_map("far.html", encode(*(event(number, tmc(102, 1)) for number in range(300)), event(300, tmc(107, 1), 2)))
        self.click_map(self.spot_of("level1"))
        row, rows = self.box("#list [aria-current]"), self.box("#rows")
        self.assertIn("free traffic", self.text("#list [aria-current]"))
        self.assertTrue(rows["top"] <= row["top"] and row["bottom"] <= rows["bottom"] + 1)

    def test_list_stays_usable_on_the_smallest_screens(self):
        for width, height in [(320, 568), (667, 320)]:
            self.open_map("small.html", TOWN + STREETS, [*TABLE, *ROADS], width=width, height=height)
            self.shoot(f"small-{width}")
            self.assertEqual(
                [width, height], self.browser.execute_script("return [document.body.scrollWidth, document.body.scrollHeight]"))
            self.assertGreater(self.box("#rows")["height"], 190)
            self.assertGreater(self.box("#map")["height"], 200)
            self.find("#list li:last-child button").click()
            scrolled = self.find("#rows").get_property("scrollTop")
            self.assertLessEqual(self.box("#details")["bottom"], height)
            self.find("#close").click()
            self.assertTrue(self.find("#list li:last-child").is_displayed())
            self.assertEqual(scrolled, self.find("#rows").get_property("scrollTop"))

    def test_map_without_places_names_the_table_that_it_needs(self):
        self.open_map("empty.html", encode(event(1, tmc(104, 1))), [])
        self.assertIn("needs TMC table F/63", self.find("#notice").text)

    def test_times_are_in_the_zone_of_the_call_and_an_expired_message_says_so(self):
        self.browser.execute_cdp_cmd("Emulation.setTimezoneOverride", {"timezoneId": "Asia/Tokyo"})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.setTimezoneOverride", {"timezoneId": ""})
        old = {**event(1, tmc(104, 1), startTime="2020-01-01T08:00Z"), "messageExpiryTime": "2020-01-01T09:00Z"}
        self.open_map("old.html", encode(old), [*TABLE, "--zone", "+02:00"])
        self.find("#list button").click()
        self.assertIn("expired", self.text("#list span"))
        self.assertIn("from 2020-01-01 10:00 UTC+02:00", self.text("#story"))
        self.assertEqual("This message expired at 2020-01-01 11:00 UTC+02:00.", self.find("#ending").text)

    def test_roads_of_an_extract_are_drawn_with_their_credit(self):
        self.open_map("roads.html", STREETS, ROADS)
        self.shoot("roads")
        self.assertIsNotNone(self.spot_of("road"))
        self.assertEqual("© OpenStreetMap contributors", self.find("#osm-credit").text)
        self.assertIn("1 message not matched to a road", self.text("#remarks"))
        self.assertEqual(1, len(self.search("Westfield")))

    def test_page_shows_only_the_route_in_order_until_asked_for_all(self):
        stream = encode(event(1, tmc(107, 1), delay=7), event(2, tmc(304, 1), delay=9), event(3, tmc(103, 1), 4, delay=3))
        self.open_map("route.html", stream, [*TABLE, "--route", "samples/maps/commute.gpx"])
        self.shoot("route")
        self.assertEqual(["M1 from Mill Lane to Linden Park", "M1 from Fox Hill to Eastgate"], self.texts("#list b"))
        self.assertIn("total delay 10 min", self.find("#route-total").text)
        self.assertIsNotNone(self.spot_of("route"))
        self.find("#on-route").click()
        self.assertEqual("3 messages", self.text("#count"))

    def test_tiles_are_asked_for_only_once_they_are_switched_on(self):
        with TileServer() as server:
            self.open_map("tiles.html", TOWN, [*TABLE, "--tiles", server.address])
            self.press(Keys.TAB, "+", "0")
            self.browser.execute_async_script("setTimeout(arguments[0], 500)")
            self.assertEqual([], server.asked)

            self.find("#background").click()
            wait_for("the tiles", lambda: self.spot_of("main-road") is None)
            self.shoot("tiles")
            self.assertIn("/13/4401/2686.png", server.asked)
            self.assertLessEqual(len(server.asked), 35)
            self.assertIn("127.0.0.1", self.find("#tile-credit").text)

            self.find("#background").click()
            self.assertIsNotNone(self.spot_of("main-road"))

            server.has_tiles = False
            self.find("#zoom-in").click()
            self.find("#background").click()
            wait_for("the complaint", lambda: "gives no tiles" in self.text("#tile-credit"))
            self.assertTrue(all("404" in entry["message"] for entry in self.browser.get_log("browser")))

    def test_usual_background_is_offered_and_off(self):
        self.open_map("town.html", TOWN)
        self.assertFalse(self.find("#background").is_selected())
        self.assertIn("tile.openstreetmap.org", self.find(".corner label").get_attribute("title"))
        self.assertEqual([], self.browser.execute_script("return performance.getEntriesByType('resource')"))


unittest.main(verbosity=2)
