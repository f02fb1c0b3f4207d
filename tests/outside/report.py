"""The drive report in Chromium."""
import unittest

from page import PageTest
from tool import OUT, tpeg


class Report(PageTest):
    def test_drive_report_has_the_map_with_the_route(self):
        tpeg("demo", "--report", OUT / "drive.html")
        self.open((OUT / "drive.html").as_uri(), height=1150)
        self.assertIn("M9 from Fox Hill to South Docks", self.text("#list"))
        for bearer in ["dab", "darc", "hd-fm"]:
            self.assertIsNotNone(self.spot_of(bearer), bearer)
        self.shoot("drive")


unittest.main(verbosity=2)
