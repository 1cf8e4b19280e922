"""The Blade page in a browser."""

import re

import pytest
import trimesh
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


def test_the_stern_follows_the_inputs_and_the_propeller_can_be_saved(tab):
    tab.open("Blade")
    tab.until(lambda: tab.layer("stern", "shaft").get("y"))
    tab.choose("Series", "mau")
    tab.click("Propeller STL")
    tab.until(lambda: "No published sections of the MAU series" in tab.verdict())
    tab.choose("Series", "wageningen-b")
    tab.type("Diameter", "3")
    tab.type("Shaft depth", "1.2")
    tab.until(lambda: "above the surface" in tab.verdict())
    tab.until(lambda: max(tab.layer("stern", "tips")["y"]) == pytest.approx(0.3))
    with tab.page.expect_download() as saved:
        tab.click("Propeller STL")
    mesh = trimesh.load_mesh(saved.value.path(), file_type="stl")
    assert saved.value.suggested_filename.endswith("-propeller.stl")
    assert mesh.is_volume and ((mesh.vertices[:, 1:] ** 2).sum(axis=1).max()) == pytest.approx(1.5**2)
