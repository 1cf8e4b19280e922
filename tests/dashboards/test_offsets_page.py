"""A hull's offsets on the Tables page, in real Chromium."""

import pandas as pd

import propulsion as pr

from ..reading.test_offsets import FORMS, points
from .test_browser_files import download, upload


def test_offsets_are_asked_about_drawn_and_saved(tab):
    tab.open("Tables")
    tab.choose("Kind of table", "offsets")
    upload(tab, "hull.csv", FORMS["numbers"][0].encode())
    tab.click("Station numbers")
    tab.page.get_by_role("button", name="Both in m", exact=True).click()
    tab.type("Spacing of the stations", "4")
    tab.click("Aft: the lowest is the bow")
    tab.until(
        lambda: (
            4 in tab.layer("preview", "sections").get("x", []) or -4 in tab.layer("preview", "sections").get("x", [])
        )
    )
    tab.click("Put it on the ship")
    tab.page.get_by_text("This is the ship's own table").wait_for()
    saved = pr.load_case(download(tab, lambda: tab.click("Save"))).hull.offsets
    pd.testing.assert_frame_equal(saved.frame(), points())
