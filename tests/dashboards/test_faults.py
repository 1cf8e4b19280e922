"""An error that nobody foresaw is shown and logged, and leaves the ship as it was."""

import json

import pytest
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.components.live_chart import LiveChart
from propulsion.dashboards.memory import Memory, recall
from propulsion.dashboards.pages.desk import DeskPage
from propulsion.dashboards.pages.hull import HullPage
from propulsion.dashboards.workbench import FAULT

import propulsion as pr
from propulsion.files import cases
from propulsion.reports import report


def fail(*_, **__):
    raise ZeroDivisionError("constructed")


def boxes(board):
    return {item["key"].split(".")[-1]: item.get("text") for item in json.loads(board.form.state)["items"]}


def type_pitch(board, text, number=1):
    board.form._handle_msg({"key": "Propeller.Propeller.pitch_ratio", "typed": text, "number": number})


@pytest.fixture
def board(ship):
    return Dashboard(ship)


@pytest.mark.parametrize("change", [type_pitch, lambda board, _: board.bench.ship.propeller.update(pitch_ratio=0.9)])
def test_a_redraw_that_fails_half_way_goes_back(board, monkeypatch, caplog, change):
    before, figures, show = cases.case_text(board.bench.ship), board.readout.figures, LiveChart._show
    place = board.page.charts["bp"].chart.layers[-2].data

    def show_or_fail(chart, *charts):
        return (fail if chart.name == "pitch" and board.bench.ship.propeller.pitch_ratio > 0.85 else show)(
            chart, *charts
        )

    monkeypatch.setattr(LiveChart, "_show", show_or_fail)
    change(board, "0.9")
    assert board.readout.findings[0] == ["bad", FAULT]
    assert cases.case_text(board.bench.ship) == before
    assert (board.readout.figures, boxes(board)["pitch_ratio"]) == (figures, "0.733")
    assert board.page.charts["bp"].chart.layers[-2].data == place
    assert not board.bench.history.past
    assert "ZeroDivisionError: constructed" in caplog.text
    type_pitch(board, "0.8", 2)
    assert board.bench.ship.propeller.pitch_ratio == 0.8
    assert FAULT not in str(board.readout.findings)


def test_a_page_that_fails_is_not_opened(board, monkeypatch, caplog):
    monkeypatch.setattr(HullPage, "findings", fail)
    board.navigation.value = "Hull"
    assert (board.bench.page, board.navigation.value) == ("Desk", "Desk")
    assert board.readout.findings[0] == ["bad", FAULT]


def test_a_page_that_always_fails_shows_no_old_figure_and_can_be_left(board, monkeypatch, caplog):
    monkeypatch.setattr(DeskPage, "draw", fail)
    type_pitch(board, "0.9")
    assert (board.readout.figures, board.readout.findings) == ([], [["bad", FAULT]])
    assert board.bench.ship.propeller.pitch_ratio == 0.733
    board.navigation.value = "Hull"
    assert board.readout.figures


def test_a_button_that_fails_after_a_first_step_undoes_it(board, monkeypatch, caplog):
    def adopt(page):
        page.bench.ship.speed_knots = 12
        fail()

    monkeypatch.setattr(DeskPage, "adopt", adopt)
    board = Dashboard(board.bench.ship.copy())
    board.page.actions[0].clicks += 1
    assert board.bench.ship.speed_knots == 16.25
    assert board.readout.findings[0] == ["bad", FAULT]


def test_background_work_that_fails_says_so(ship, monkeypatch, caplog):
    monkeypatch.setattr(report, "report_html", fail)
    board = Dashboard(ship)
    board.toolbar._handle_msg({"action": "export", "value": "Report (HTML)"})
    assert board.readout.findings[0][1].endswith(f"report.html failed. {FAULT}")
    assert "ZeroDivisionError" in caplog.text
    assert not board.bench.jobs.pending


def as_kept(board):
    memory = Memory()
    return {"index": memory.index(board.bench.remembered()), "pieces": memory.pieces}


@pytest.mark.slow
@pytest.mark.parametrize("name", pr.examples())
def test_what_the_browser_keeps_gives_the_same_tab(name):
    board, other = Dashboard(pr.load_example(name)), Dashboard(pr.Ship(), {})
    board.toolbar.do_pin(None)
    board.bench.ship.speed_knots = 7.3
    board.bench.show_in("imperial")
    other.lifeline.uploaded("whole", json.dumps(as_kept(board)).encode())
    assert cases.case_text(other.bench.ship) == cases.case_text(board.bench.ship)
    assert other.readout.figures == board.readout.figures
    other.bench.travel(back=True)
    assert list(other.bench.ship.variants) == ["Variant A"]  # The pin is a step of its own.
    other.bench.travel(back=True)
    assert cases.case_text(other.bench.ship) == cases.case_text(pr.load_example(name))
    assert len(other.bench.history.future) == 2


@pytest.mark.parametrize(
    "damage",
    [
        lambda kept: [],
        lambda kept: kept | {"pieces": {}},
        lambda kept: kept | {"pieces": dict.fromkeys(kept["pieces"])},
        lambda kept: kept | {"pieces": dict.fromkeys(kept["pieces"], '{"case": {"format": 9}}')},
        lambda kept: kept | {"index": kept["index"] | {"state": [1], "view": 3}},
    ],
)
def test_a_damaged_copy_is_refused_and_the_link_s_ship_stays(ship, damage):
    board = Dashboard(ship, {})
    content = json.dumps(damage(as_kept(board))).encode()
    with pytest.raises(pr.InputError):
        recall(content)
    board.lifeline.uploaded("whole", content)
    assert "was not brought back" in board.readout.findings[0][1]
    assert board.lifeline.state["begun"]
