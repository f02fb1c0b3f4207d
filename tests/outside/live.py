"""The live map in Chromium, while its server gets messages, fails and is started again."""
import signal
import time
import unittest
from contextlib import contextmanager

from selenium.webdriver import ActionChains

from page import PageTest
from tool import Server, cancellation, encode, event, iso, tmc, wait_for

MARKUP = "</script><img src=x onerror=alert(1)>"


class LiveMap(PageTest):
    @contextmanager
    def served(self):
        with Server() as server:
            self.open(server.url)
            wait_for("the connection", lambda: "standard input" in self.text("#reception").lower())
            yield server

            # A lost connection is logged, so the page is left before the server ends.
            self.assertEqual([], [entry for entry in self.browser.get_log("browser") if "/events" not in entry["message"]])
            self.browser.get("about:blank")
            self.browser.get_log("browser")

    def reception(self):
        return self.browser.execute_script("const line = document.getElementById('reception'); "
                                           "return [line.textContent, line.className]")

    def point_at(self, selector):
        ActionChains(self.browser).move_to_element(self.find(selector)).perform()

    def test_map_changes_without_a_reload_and_text_stays_text(self):
        with self.served() as server:
            self.browser.execute_script("window.isSamePage = true")
            self.assertIn("There are no messages.", self.find("#notice").text)

            server.send(encode(event(50, tmc(104, 2), directCause={"mainCause": "accident", "freeText": MARKUP})))
            wait_for("the new message", lambda: "M1 from Mill Lane to Old Town" in self.text("#list"))
            self.assertIsNotNone(self.spot_of("level4"))
            self.assertFalse(self.find("#notice").is_displayed())
            self.find("#list button").click()
            self.assertIn(MARKUP, self.text("#details"))
            self.assertEqual([], self.browser.find_elements("css selector", "img"))
            self.shoot("live")

            server.send(encode(cancellation(50)))
            wait_for("its removal", lambda: self.text("#count") == "0 messages")
            self.assertEqual("This message has been cancelled.", self.find("#ending").text)
            self.assertIsNone(self.spot_of("level4"))
            self.assertTrue(self.browser.execute_script("return window.isSamePage"))

            server.stop()
            wait_for("the warning", lambda: "No connection" in self.text("#reception"))

    def test_closure_starts_and_expires_by_the_clock(self):
        with self.served() as server:
            start = time.time() + 6
            closure = event(1, tmc(104, 1), "no traffic flow", startTime=iso(start))
            server.send(encode({**closure, "messageExpiryTime": iso(start + 4)}))
            wait_for("the plan", lambda: self.texts("#list mark") == ["planned"])
            self.find("#list button").click()
            wait_for("its start", lambda: self.texts("#list .level6") and not self.texts("#heading mark"))
            wait_for("its expiry", lambda: self.text("#ending") == "This message has expired.")

    def test_list_does_not_jump_under_the_pointer(self):
        with self.served() as server:
            server.send(encode(event(1, tmc(102, 1), 4), event(2, tmc(103, 1), 3), event(3, tmc(104, 1), 2)))
            wait_for("the messages", lambda: self.text("#count") == "3 messages")
            row = "#list li:has([data-id$=':3'])"
            self.point_at(row)
            before = self.box(row)

            longer = {**event(2, tmc(103, 1), 3, directCause={"mainCause": 2, "freeText": "word " * 30}), "versionID": 1}
            server.send(encode(cancellation(1), longer, event(4, tmc(107, 1), 7), event(5, tmc(106, 1), 7)))
            wait_for("the changes", lambda: self.text("#count") == "4 messages, 2 new")
            self.assertEqual(before, self.box(row))
            self.assertEqual(1, len(self.texts("#list .gone")))

            self.point_at("#zoom-in")
            wait_for("the new order", lambda: self.text("#count") == "4 messages")
            self.assertIn("no traffic flow", self.text("#list li"))
            self.assertEqual([], self.texts("#list .gone"))

    def test_failed_source_gives_its_reason_in_the_map(self):
        with self.served() as server:
            server.send(b"This is not a recording.\n" * 100)
            server.process.stdin.close()
            wait_for("the reason", lambda: "The source has failed: standard input" in self.find("#notice").text)
            self.assertIn("standard input", self.text("#reception"))
            self.shoot("failed")

    def test_header_names_the_service_until_its_source_goes_silent(self):
        with self.served() as server:
            stream = encode({"name": "CurrentServiceInformation", "serviceName": "Default <b>Traffic"}, event(1, tmc(102, 1)))
            wait_for("the name", lambda: server.send(stream) or self.reception() == ["Receiving Default <b>Traffic", ""])
            wait_for("the silence", lambda: self.reception() == ["Standard input is silent", "bad"])
            self.assertEqual("1 message", self.text("#count"))
            self.shoot("silent")

    def test_server_that_stands_still_with_its_connection_open_is_noticed_and_found_again(self):
        with self.served() as server:
            server.process.send_signal(signal.SIGSTOP)
            try:
                wait_for("the warning", lambda: self.reception() == ["No connection; this may be out of date", "bad"])
            finally:
                server.process.send_signal(signal.SIGCONT)
            server.send(encode(event(1, tmc(102, 1))))
            wait_for("the message", lambda: self.text("#count") == "1 message" and "No connection" not in self.text("#reception"))

    def test_page_has_the_new_roads_after_a_restart_with_others(self):
        with self.served() as server:
            self.assertFalse(self.find("#osm-credit").is_displayed())
            server.stop()
            with Server("--roads", "samples/maps/roads.osm.pbf", port=server.url.rsplit(":")[-1]):
                wait_for("the new roads", lambda: self.browser.execute_script(
                    "return document.readyState === 'complete' && !document.getElementById('osm-credit').hidden"))
                self.assertIsNotNone(self.spot_of("road"))


unittest.main(verbosity=2)
