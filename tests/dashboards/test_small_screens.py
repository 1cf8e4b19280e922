"""Phones and tablets; and what a class sees of the projector and of the Bp chart."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.pages.projector import LECTURE

import propulsion as pr
from propulsion.charts.bp_chart import bp_chart
from propulsion.units import units_named
from tests.harness import Tab, dashboard

PHONE, TABLET = (390, 844), (820, 1180)
FRAME = ".mui-light.MuiBox-root"
_PARTS = """(name) => {
  const view = [...Bokeh.index.all_views()].findLast(({model}) => model.name == name && model.type == "Figure")
  const part = (test) => view.views.find_one([...view.model.below, ...view.model.right].find(test))
  const caption = part(({name}) => name == "caption"), legend = part(({type}) => type == "Legend")
  return {
    box: view.el.getBoundingClientRect().toJSON(),
    frame: view.frame.bbox.width,
    frame_height: view.frame.bbox.height,
    caption_end: view.frame.bbox.left + caption.get_size().width,
    legend: legend.el.getBoundingClientRect().toJSON(),
    legend_below: view.model.below.includes(legend.model),
  }
}"""


@pytest.fixture(scope="module")
def served():
    with dashboard() as server:
        yield server


def parts(tab, chart):
    return tab.page.evaluate(_PARTS, chart)


def swipe(tab, start, end):
    """Move a finger over the screen."""
    session = tab.page.context.new_cdp_session(tab.page)
    for step, (x, y) in enumerate(np.linspace(start, end, 9)):
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    tab.page.wait_for_timeout(200)  # A finger that rests does not fling the page.
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def scrolled(tab):
    return tab.page.locator(FRAME).evaluate("frame => frame.scrollTop")


def clipped(tab):
    boxes = tab.page.locator(f"{FRAME}, .bar, nav, .summary, .figures, .figure div, .verdict, .sidebar")
    return boxes.evaluate_all("""(boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1
      || box.matches(".summary, .verdict") && box.scrollHeight > box.clientHeight + 1).map((box) => box.className)""")


def in_view_with_the_inputs(tab, chart):
    box = parts(tab, chart)["box"]
    return box["top"] >= -1 and box["bottom"] <= tab.page.locator(".sidebar").bounding_box()["y"] + 1


@pytest.mark.slow
@pytest.mark.parametrize("size", [PHONE, TABLET], ids=["phone", "tablet"])
def test_a_slider_and_its_chart_are_in_view_together_and_nothing_is_clipped(served, browser, size):
    tab = Tab(browser, served.url, size, folded=True, touch=True)
    for title, charts, slider in (
        ("Desk", ["bp", "burrill"], "Pitch ratio P/D"),
        ("Type a duty", ["duty bp", "duty burrill"], "Shaft speed"),
        ("Projector", ["projected"], "Speed"),
    ):
        tab.open(title)
        tab.until(lambda charts=charts: all(tab.layer(chart, "ship") for chart in charts))
        for control in tab.page.locator(".bar > :is(button, select):not(.skip, [hidden]), [role=tab]").all():
            expect(control).to_be_in_viewport(ratio=0.99)
        before = tab.layer(charts[0], "ship")
        tab.slider(slider).tap(position={"x": 30, "y": 8})
        tab.until(lambda chart=charts[0], before=before: tab.layer(chart, "ship") != before)
        tab.until(lambda chart=charts[0]: in_view_with_the_inputs(tab, chart))
        expect(tab.slider(slider)).to_be_in_viewport(ratio=0.99)
        assert clipped(tab) == []
        for chart in charts:
            tab.until(lambda chart=chart: parts(tab, chart)["caption_end"] <= parts(tab, chart)["box"]["width"])
            drawn = parts(tab, chart)
            assert drawn["frame"] > 0.65 * size[0]
            assert drawn["box"]["height"] > 400
            assert drawn["legend"]["right"] <= size[0]
    assert tab.problems == []
    tab.page.close()


@pytest.mark.slow
def test_a_finger_scrolls_past_a_chart_or_drags_the_ship_and_the_page_follows_a_rotation(served, browser):
    tab = Tab(browser, served.url, PHONE, folded=True, touch=True)
    tab.until(lambda: tab.layer("bp", "ship") and parts(tab, "bp")["legend_below"])
    ship = tab.layer("bp", "ship")
    swipe(tab, (250, 560), (250, 220))
    tab.until(lambda: scrolled(tab) > 250)
    assert tab.layer("bp", "ship") == ship

    place, x = scrolled(tab), ship["x"][0]
    swipe(tab, tab.pixel("bp", x, ship["y"][0]), tab.pixel("bp", x, 1.0))
    tab.until(lambda: tab.layer("bp", "ship")["y"][0] == pytest.approx(1.0, abs=0.03))
    assert scrolled(tab) >= place - 1

    tab.open("Blade")
    tab.until(lambda: not tab.page.get_by_role("button", name="Adopt optimum").count())
    tab.open("Desk")  # A chart that comes back is fitted again.
    expect(tab.page.get_by_role("button", name="Adopt optimum")).to_be_visible()
    tab.until(lambda: parts(tab, "bp")["legend_below"] and parts(tab, "bp")["caption_end"] <= PHONE[0])

    tab.page.set_viewport_size({"width": 844, "height": 390})
    inputs = tab.page.locator(".sidebar")
    tab.until(lambda: parts(tab, "bp")["box"]["left"] >= inputs.bounding_box()["width"])
    tab.until(lambda: parts(tab, "bp")["frame_height"] > 200)
    assert clipped(tab) == []
    tab.page.set_viewport_size({"width": 1180, "height": 820})
    tab.until(lambda: not parts(tab, "bp")["legend_below"] and parts(tab, "burrill")["box"]["bottom"] <= 820)
    assert tab.problems == []
    tab.page.close()


def projector(ship):
    board = Dashboard(ship)
    board.open("Projector")
    return board


def rows(board):
    """The form's lines by their labels, and its headings by their titles."""
    return {item.get("label") or item["title"]: item for item in json.loads(board.form.state)["items"]}


def test_the_projector_groups_its_sliders_and_chooses_the_series(ship):
    board = projector(ship)
    shown = rows(board)
    assert list(shown)[:7] == ["Propeller", "Pitch ratio P/D", "Diameter", "Series", "Service", "Speed", "What to show"]
    headings = {choice[0]: choice[2] for choice in shown["Slider 1"]["options"][1:]}
    assert (headings["blades"], headings["beam_m"], headings["gear_ratio"]) == ("Propeller", "Hull", "Engine")
    board.form._handle_msg({"number": 1, "key": shown["Series"]["key"], "typed": "wageningen-b"})
    assert "B4-55" in board.page.charts["projected"].chart.title


@pytest.mark.parametrize("drive", ["propeller", "waterjet"])
def test_each_slider_that_the_projector_offers_appears(drive):
    board = projector(pr.Ship(drive=drive))
    offered = [choice[0] for choice in rows(board)["Slider 6"]["options"][1:]]
    assert ("nozzle_area_m2" in offered) == (drive == "waterjet")
    assert ("area_ratio" in offered) == (drive == "propeller")
    for name in offered:
        LECTURE.of(board.bench).slider_6 = name
        assert any(name in group.shown(board.bench) for group in board.page.groups())


def test_a_slider_that_was_chosen_for_another_ship_says_so():
    shown = rows(projector(pr.Ship(drive="waterjet")))
    assert ["pitch_ratio", "Pitch ratio P/D (not on this ship)"] in shown["Slider 1"]["options"]
    assert "Series" not in shown


@pytest.mark.parametrize("fine", [False, True])
@pytest.mark.parametrize(("series", "blades"), [("wageningen-b", 4), ("wageningen-b", 5), ("mau", 4)])
def test_delta_is_labelled_near_the_optimum_line(series, blades, fine):
    propeller = pr.Propeller(series=series, blades=blades, area_ratio=0.6)
    chart = bp_chart(propeller, pr.Water(), units_named("si"), None, None, fine=fine)
    line, marks = chart.layer("optimum line").data, chart.layer("delta labels").data
    drawn = np.isfinite(line["y"])
    off = np.abs(marks["y"] - np.interp(marks["x"], line["x"][drawn], line["y"][drawn]))
    near = {text for text, distance in zip(marks["text"], off, strict=True) if distance < 0.18}
    assert {"40", "50", "60", "70", "80", "90"} <= near
