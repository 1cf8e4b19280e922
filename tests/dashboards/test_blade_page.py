"""The Blade page in a browser."""

import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_too_thin_a_blade_is_a_warning_whose_advice_can_be_typed_in(tab):
    tab.open("Blade")
    tab.until(lambda: "too thin" in tab.verdict() and tab.layer("thickness", "least").get("y"))
    before = tab.layer("thickness", "least")["y"][0]
    assert tab.figure("root_least_mm").startswith(f"{before:.0f}")
    tab.type("Rake", re.search(r"lower Rake to (\d+)°", tab.verdict())[1])
    tab.until(lambda: "thick enough" in tab.verdict())
    tab.choose("Material", "manganese-bronze")
    tab.until(lambda: "choose nickel-aluminium bronze" in tab.verdict())
    tab.until(lambda: tab.layer("thickness", "least")["y"][0] > before)
    tab.page.locator('.figure[data-name="root_least_mm"]').click()
    expect(tab.page.locator(".focused")).to_contain_text("Least thickness")
