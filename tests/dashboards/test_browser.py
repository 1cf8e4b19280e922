"""The served desk, in real Chromium."""

import numpy as np
import pytest
from playwright.sync_api import expect

import propulsion as pr
from propulsion.units import PS

from .. import own_ships
from ..harness import Tab

expect.set_options(timeout=30_000)


def test_the_pitch_slider_moves_the_ship_on_all_three_charts(tab, ship):
    tab.slider("Pitch ratio P/D").fill("0.8")
    tab.slider("Pitch ratio P/D").press("ArrowRight")
    tab.until(lambda: tab.layer("bp", "ship")["y"] == [0.805])

    ship.propeller.pitch_ratio = 0.805
    row = pr.predict(ship).iloc[0]
    bp = row.rpm * np.sqrt(row.delivered_power_kw * 1000 / PS) / row.advance_speed_knots**2.5
    check = pr.burrill(
        ship.propeller,
        thrust_kn=row.thrust_kn,
        advance_speed_knots=row.advance_speed_knots,
        rpm=row.rpm,
        water=ship.water,
    )
    assert tab.layer("bp", "ship")["x"] == pytest.approx([np.sqrt(bp)])
    assert tab.layer("burrill", "ship") == {"x": pytest.approx([check.sigma]), "y": pytest.approx([check.tau_c])}
    points, curves = tab.layer("pitch", "ship"), tab.layer("pitch", "curves")
    assert points["x"] == pytest.approx([np.degrees(np.arctan(0.805 / (0.7 * np.pi)))] * 5)
    assert points["value"][:4] == pytest.approx([row.rpm, row.brake_power_kw, row.open_water_efficiency, row.fuel_kg_h])
    for x, y in zip(points["x"], points["y"], strict=True):
        assert np.nanmin(np.hypot(np.array(curves["x"]) - x, 10 * (np.array(curves["y"]) - y))) < 0.06
    assert tab.figure("rpm").startswith(f"{row.rpm:.1f}")


def test_charts_follow_a_drag_before_it_ends_and_stop_on_its_last_value(tab):
    slider = tab.slider("Pitch ratio P/D")
    box = slider.bounding_box()
    tab.page.mouse.move(box["x"] + box["width"] * 0.35, box["y"] + box["height"] / 2)
    tab.page.mouse.down()
    tab.page.mouse.move(box["x"] + box["width"] * 0.7, box["y"] + box["height"] / 2, steps=30)
    held = float(slider.input_value())
    assert held > 1.1
    tab.until(lambda: tab.layer("bp", "ship")["y"] == [held])
    tab.page.mouse.up()


def test_the_first_screen_needs_no_scrolling(tab):
    tab.until(lambda: tab.page.locator(".bk-Figure").count() == 3)
    for item in [*tab.page.locator(".bk-Figure").all(), *map(tab.slider, ("Pitch ratio P/D", "Diameter", "Speed"))]:
        expect(item).to_be_in_viewport(ratio=0.99)
    assert "too small" in tab.verdict()


def test_two_tabs_do_not_share_a_ship(tab, browser, server):
    tab.type("Diameter", "2.4")
    tab.until(lambda: not tab.figure("rpm").startswith("297.5"))
    other = Tab(browser, f"http://127.0.0.1:{server.port}/")
    expect(other.box("Diameter")).to_have_value("2.65")
    assert other.figure("rpm").startswith("297.5")
    other.page.close()


def test_bad_input_is_explained_beside_the_box_and_kept(tab):
    for text in ("-2", "", "NaN"):
        tab.type("Diameter", text)
        expect(tab.page.get_by_role("alert").filter(has_text="Diameter")).to_contain_text(
            f'not "{text}"' if text else "not empty"
        )
        expect(tab.box("Diameter")).to_have_value(text)
    tab.type("Speed", "0")
    tab.until(lambda: "at rest" in tab.verdict())
    assert tab.layer("bp", "ship")["x"] == tab.layer("burrill", "ship")["x"] == []


def test_a_page_goes_on_when_a_shaded_region_vanishes(tab, tmp_path):
    launch = own_ships.launch()
    launch.propeller.pitch_ratio = 0.8
    pr.save_case(launch, tmp_path / "launch.toml")
    tab.page.locator("input[type=file]").first.set_input_files(tmp_path / "launch.toml")
    expect(tab.box("Diameter")).to_have_value("0.36")
    tab.open("Design")
    tab.until(lambda: "B3" in tab.verdict() and tab.layer("design map", "feasible").get("xs"))
    tab.type("Greatest diameter", "0.15")
    tab.until(lambda: "meets these limits" in tab.verdict())


def test_a_boat_is_typed_in_its_owners_units(tab):
    for label, text, in_si in [("Rated power", "220 hp", "164.05"), ("Beam", "8’ 6”", "2.5908")]:
        tab.type(label, text)
        expect(tab.box(label)).to_have_value(in_si)
    tab.type("Length", "40 hp")
    expect(tab.page.get_by_role("alert").filter(has_text="is a unit of power")).to_be_visible()
    expect(tab.box("Length")).to_have_value("40 hp")
    tab.choose("Units", "boat")
    expect(tab.box("Rated power")).to_have_value("220")
    expect(tab.page.get_by_role("textbox", name="Pitch", exact=True)).to_be_visible()


def test_pin_adopt_units_and_reset(tab):
    tab.type("Pitch ratio", "1")
    tab.until(lambda: tab.layer("bp", "ship")["y"] == [1])
    best = tab.layer("bp", "optimum")["y"][0]
    tab.click("Pin")
    tab.until(lambda: tab.figure("rpm", "detail") == "as pinned")
    tab.click("Adopt optimum")
    tab.until(lambda: tab.layer("bp", "ship")["y"] == [round(best, 4)])
    assert tab.layer("bp", "pinned")["y"] == [1]
    assert all(tab.layer(chart, "pinned")["x"] for chart in ("burrill", "pitch"))
    assert tab.figure("efficiency", "detail").startswith("+")
    tab.click("Reset")
    tab.choose("Units", "metric")
    tab.until(lambda: tab.figure("brake_power_kw") == "2,997PS")


def test_a_case_is_saved_and_opened_and_a_bad_one_changes_nothing(tab, tmp_path):
    name = "<img src=x onerror=alert(1)> 天鷹丸"
    tab.choose("Example or case", "tenyo-maru")
    expect(tab.box("Diameter")).to_have_value("2.1")
    with tab.page.expect_download() as download:
        tab.click("Save")
    saved = pr.load_case(download.value.path())
    assert saved.speed_knots == 3.55

    pr.save_case(saved.copy(name=name, source=name, speed_knots=4), tmp_path / "mine.toml")
    tab.page.locator("input[type=file]").first.set_input_files(tmp_path / "mine.toml")
    expect(tab.box("Speed")).to_have_value("4")
    expect(tab.page.get_by_label("Example or case")).to_contain_text(name)
    (tmp_path / "bad.toml").write_text("format = 1\n[propeller]\ndiametre_m = 2")
    tab.page.locator("input[type=file]").first.set_input_files(tmp_path / "bad.toml")
    tab.until(lambda: "bad.toml" in tab.verdict() and "diametre_m" in tab.verdict())
    expect(tab.box("Speed")).to_have_value("4")


def test_a_homework_duty_is_solved_and_the_chart_reads_out(tab):
    tab.open("Type a duty")
    tab.type("Delivered power", "1500")
    best = pr.optimum_propeller(power_kw=1500, rpm=250, advance_speed_knots=12)
    tab.until(lambda: tab.figure("diameter_m") == f"{best.diameter_m:.3f}m")
    tab.type("Your δ", "50")
    own = pr.Duty(power_kw=1500, area_ratio=0.55, delta=50).chosen()
    tab.until(lambda: tab.figure("pitch_ratio") == f"{own.pitch_ratio:.3g}".ljust(4, "0"))
    tab.page.locator(".bk-Figure").first.hover(position={"x": 300, "y": 150})
    expect(tab.page.locator(".bk-tooltip-content").first).to_contain_text("η₀")
    for title, chart in (("Open water", "open water"), ("Speed and power", "speed")):
        tab.open(title)
        tab.until(lambda chart=chart: len(tab.layer(chart, "ship").get("x", [])) == 3)


def test_a_design_is_drawn_and_put_on_the_ship(tab, ship):
    design = pr.design_propeller(ship, max_diameter_m=2.7, light_running_margin=0.05)
    tab.open("Design")
    tab.type("Greatest diameter", "2")
    tab.until(lambda: "raise Greatest diameter" in tab.verdict())
    assert tab.layer("design map", "design")["x"] == []
    tab.type("Greatest diameter", "2.7")
    tab.until(lambda: tab.layer("design map", "design")["y"] == pytest.approx([2.7]))
    tab.click("Put it on the ship")
    expect(tab.page.locator('.figure[data-name="diameter_m"]')).to_contain_text("now 2.7")
    tab.open("Compare")
    expect(tab.page.get_by_role("row")).to_have_count(15)
    tab.open("Blade")
    # The page's design is in thousandths, rounded to the safe side.
    tab.until(
        lambda: float(tab.box("Area ratio").input_value()) == pytest.approx(design.propeller.area_ratio, abs=2e-3)
    )
    tab.until(lambda: tab.layer("blade", "blade").get("xs"))
    tab.open("Sato's charts")
    tab.until(lambda: "does not have that rpm as its own best" in tab.verdict())


def test_a_click_on_a_key_figure_opens_its_step(tab):
    tab.page.locator('.figure[data-name="brake_power_kw"]').click()
    step = tab.page.locator(".focused")
    expect(step).to_contain_text("2,205 kW")
    expect(step.locator("mfrac").first).to_be_in_viewport()


def test_a_new_ship_goes_to_the_desk_and_its_hull_moves_the_charts(tab):
    tab.open("New ship")
    tab.type("Deadweight", "80000")
    ship = pr.concept_ship("bulk-carrier", deadweight_t=80_000, speed_knots=14.5)
    tab.until(lambda: tab.figure("length_m") == f"{ship.hull.length_m}m")
    tab.click("Put it on the desk")
    tab.type("Beam", "38")
    ship.hull.beam_m = 38
    row = pr.predict(ship).iloc[0]
    tab.until(lambda: tab.layer("pitch", "ship").get("value", [0])[0] == pytest.approx(row.rpm))
    for page, chart, value in (("Hull", "resistance", row.resistance_kn), ("Engine", "load", row.brake_power_kw)):
        tab.open(page)
        tab.until(lambda chart=chart, value=value: tab.layer(chart, "ship").get("y") == pytest.approx([value]))
    tab.open("Towing")
    tab.until(lambda: tab.layer("pull", "pull").get("y", [0])[0] == pytest.approx(pr.towing(ship, 0).pull_kn[0]))


def test_practice_gives_hints_and_marks_an_answer(tab):
    tab.open("Practice")
    tab.type("Your answer", "1e9")
    expect(tab.page.locator(".mark.bad")).to_be_visible()
    for shown in range(1, 20):
        if tab.page.get_by_role("button", name="Show the working").count():
            break
        tab.click("Hint")
        expect(tab.page.locator(".hints li")).to_have_count(shown)
    tab.click("Show the working")
    expect(tab.page.locator(".working li").first).to_be_attached()
    tab.open("Blank charts")
    with tab.page.expect_download() as download:
        tab.click("Bp, A3")
    assert download.value.path().read_bytes().startswith(b"%PDF")
    tab.open("Glossary")
    expect(tab.page.get_by_role("cell", name="wake_fraction", exact=True)).to_be_attached()
