"""The product inside the user's own Panel app."""

import gc
import subprocess
import sys

import panel as pn
import param
import pytest
from bokeh.document import Document
from propulsion.dashboards.app import Dashboard

import propulsion as pr
from propulsion.hull.model import METHODS

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


def watchers(ship):
    return len(ship.propeller.param.watchers.get("pitch_ratio", {}).get("value", []))


@pytest.mark.parametrize("act", ["undo", "reset", "example"])
def test_the_user_s_widgets_stay_linked(act):
    ship = pr.load_example()
    board, propeller = Dashboard(ship), ship.propeller
    slider = pn.widgets.FloatSlider.from_param(propeller.param.pitch_ratio)
    slider.value = 0.9
    getattr(board.toolbar, f"do_{act}")("trawler")
    assert ship.propeller is propeller and slider.value == propeller.pitch_ratio != 0.9
    slider.value = 1.1
    assert ship.propeller.pitch_ratio == 1.1 and board.bench.assessment.figures["pitch_ratio"] == 1.1


def test_assign_leaves_a_shared_part_alone():
    one = pr.Ship()
    two = pr.Ship(propeller=one.propeller)
    one.assign(pr.load_example("trawler"))
    assert two.propeller.diameter_m == pr.Ship().propeller.diameter_m


def test_widgets_are_linked_both_ways_and_outlive_a_part():
    ship = pr.load_example("trawler")
    names = ["pitch_angle_deg", "series", "wake_fraction", "blades", "controllable_pitch", "barred_rpm", "water.kind"]
    made = pr.widgets(ship, names)
    gc.collect()
    for widget, value in zip(made, [20.0, "mau", 0.2, 5, True, (500, 600), "fresh"], strict=True):
        widget.value = value
    propeller = ship.propeller
    assert (propeller.pitch_angle_deg, propeller.series, propeller.blades) == (pytest.approx(20), "mau", 5)
    assert (ship.hull.wake_fraction, ship.engine.barred_rpm, ship.water.kind) == (0.2, (500, 600), "fresh")
    ship.assign(pr.load_example("trawler"))
    ship.propeller.pitch_angle_deg = 45
    assert [widget.value for widget in made[:3]] == [pytest.approx(45), "wageningen-b", None]
    made[2].value = 7
    assert made[2].value is None and "must be" in made[2].label


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda ship: pr.widgets(ship, []), "at least one"),
        (lambda ship: pr.widgets(ship, ["pich_ratio"]), "pitch_ratio"),
        (lambda ship: pr.live(ship, "pb"), "no live chart"),
        (lambda ship: pr.live(ship, "pump"), "means nothing"),
        (lambda ship: pr.live(ship, "bp", x="beam_m"), "takes no x"),
        (lambda ship: pr.live(ship, "trade_study", x="beam_m", y="beam_m"), "given twice"),
        (lambda ship: pr.live(ship, "tornado", result="fule"), "no result"),
    ],
)
def test_a_clear_message(call, words):
    with pytest.raises(pr.InputError, match=words):
        call(pr.Ship())


@pytest.mark.parametrize(
    "make", [pr.dashboard, lambda ship: pr.live(ship, "bp"), lambda ship: pr.widgets(ship, "pitch_ratio")]
)
def test_dropped_views_stop_listening(make):
    ship = pr.load_example()
    views = [make(ship) for _ in range(3)]
    assert watchers(ship) == 3
    del views[1:]
    gc.collect()
    assert watchers(ship) == 1


def test_one_that_is_no_longer_shown_sleeps_and_catches_up():
    ship = pr.load_example()
    board = Dashboard(ship)
    board.view._cleanup(board.view.get_root(Document()))
    ship.propeller.pitch_ratio = 0.9
    assert watchers(ship) == 0
    board.view.get_root(Document())
    assert watchers(ship) == 1 and board.page.charts["bp"].chart.layer("ship").data["y"][0] == 0.9


_PLAIN = """
import panel as pn, propulsion as pr
from bokeh.document import Document
from propulsion.hull.model import METHODS

def style():
    return pn.config.design, pn.config.inline, pn.config.sizing_mode, type(pn.Param(pr.Ship()).widget("speed_knots"))

ships = [pr.load_example(name) for name in ("kvlcc2", "tenyo-maru", "waterjet-35kn", "morita-21m")]
methods = [method() for key, method in METHODS.items() if key != "curve"]
for model in [*(part for ship in ships for part in ship.parts()), *methods, pr.Duty(), pr.Concept()]:
    before = model.values()
    pn.Param(model).get_root(Document())
    assert model.values() == before
before = style()
pr.dashboard(ships[0]), pr.live(ships[0], "bp"), pr.widgets(ships[0], "beam_m"), pr.charts.bp(ships[0])
assert style() == before, (style(), before)
"""


@pytest.mark.slow
def test_in_plain_panel_every_model_shows_and_nothing_is_restyled():
    done = subprocess.run([sys.executable, "-c", _PLAIN], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_param_s_idioms():
    class Priced(pr.Propeller):
        price = param.Number(1.0)

    assert Priced(price=5, blades=3).copy().price == 5
    assert pr.Propeller(**pr.Propeller(blades=5).param.values()).blades == 5
    slider = pn.widgets.FloatSlider(value=0.8, start=0.5, end=1.4)
    propeller = pr.Propeller(pitch_ratio=slider)
    slider.value = 1.0
    assert propeller.pitch_ratio == 1.0


def test_ships_and_results_show_as_small_tables_and_print_briefly():
    ship = pr.load_example("morita-21m").copy(name="<b>Kestrel")
    runs = ship.sea_trial.runs.frame()
    shown = [*ship.parts(), *(kind() for key, kind in METHODS.items() if key != "curve")]
    shown += [pr.attainable_speed(ship), pr.analyse_speed_trial(runs, ship), pr.run_speed(ship.sea_trial.track.frame())]
    for each in shown:
        assert each._repr_html_().startswith("<table>") and len(repr(each)) < 1200
    assert "&lt;b&gt;Kestrel" in ship._repr_html_() and ">kW<" in ship._repr_html_() and len(str(ship)) < 120


def test_the_trade_study_and_the_tornado_are_live_too():
    ship = pr.load_example("trawler")
    study = pr.live(ship, "trade_study", x="gear_ratio", y="diameter_m", result="top_speed_knots")
    tornado = pr.live(ship, "tornado", result="rpm")

    def data(view, layer):
        return view[0].object.select_one({"name": layer}).data_source.data

    before = list(data(tornado, "higher")["right"])
    ship.propeller.diameter_m = 2.3
    assert list(data(study, "ship")["y"]) == [2.3]
    assert list(data(tornado, "higher")["right"]) != before
