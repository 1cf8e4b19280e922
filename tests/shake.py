"""Random use of the dashboard. `python -m tests.shake STEPS SEED` gives it a long run."""

import json
import random
import sys
import warnings
from copy import deepcopy
from functools import partial
from urllib.parse import parse_qsl

import numpy as np
from propulsion.dashboards.app import Dashboard
from propulsion.dashboards.components.form import Form
from propulsion.dashboards.components.readout import Readout
from propulsion.dashboards.pages import PAGES, SETTINGS
from propulsion.dashboards.pages.base import SlowPage
from propulsion.dashboards.workbench import Workbench

import propulsion as pr
from propulsion.units import UNITS

ODD_TEXTS = ["", "0", "-1", "1e9", "1e-9", "abc", "1,234", "2 3", "nan", "<b>"]


def rows(form):
    return [item for item in json.loads(form.state)["items"] if "kind" in item]


def enter(board, row, **message):
    number = json.loads(board.form.state)["answered"] + 1
    board.form._handle_msg({"key": row["key"], "number": number, **message})


def change_an_input(board, dice):
    if not rows(board.form):
        return "no input"
    row = dice.choice(rows(board.form))
    if row["kind"] == "choice":
        message = {"typed": dice.choice(row["options"])[0]}
    elif row["kind"] == "flag":
        message = {"typed": dice.choice(["true", "false"])}
    elif row["kind"] == "text" or dice.random() < 0.15:
        message = {"typed": dice.choice(ODD_TEXTS)}
    else:
        low, high, step = (row["slider"][key] for key in ("min", "max", "step"))
        message = {
            "slid": low + step * dice.choice([0, last := round((high - low) / step), *[dice.randint(0, last)] * 6])
        }
    enter(board, row, **message)
    return row["key"], message


def reloaded(board):
    """The dashboard that the page's address opens."""
    return Dashboard(pr.load_example(), dict(parse_qsl(board.toolbar.state["query"][1:])))


def act(board, dice):
    """Do one thing, and say what it was."""
    toolbar, page = board.toolbar, board.page

    def call(action, argument=None):
        return action(argument) or (action.__name__, argument)

    actions = [
        (50, lambda: change_an_input(board, dice)),
        (16, lambda: call(board.open, dice.choice(list(PAGES)))),
        (7, lambda: call(toolbar.do_example, dice.choice(pr.examples()))),
        (5, lambda: call(toolbar.do_units, dice.choice(list(UNITS)))),
        (6, lambda: call(toolbar.do_undo)),
        (3, lambda: call(toolbar.do_redo)),
        (1, lambda: call(toolbar.do_reset)),
        (2, lambda: call(toolbar.do_pin)),
        (2, lambda: board.bench.ship.update(drive=dice.choice(["propeller", "waterjet"])) or "drive"),
        (
            12 * hasattr(page, "chooser"),
            lambda: page.chooser.param.update(value=dice.choice(list(page.steps))) and "step",
        ),
        (4 * hasattr(page, "adopt"), lambda: page.adopt() or "adopt"),
    ]
    return dice.choices([action for _, action in actions], [weight for weight, _ in actions])[0]()


def check(board):
    """Compare the figures, the inputs and the data in Bokeh's figures with those of a new page of a new ship."""
    page, bench = board.page, Workbench(pr.Ship(), SETTINGS)
    # These show a problem that was drawn, a table being typed, another page's steps, or a result of before.
    if board.bench.page in ("Practice", "Sheets", "Marking", "Tables", "Working") or isinstance(page, SlowPage):
        return
    bench._restore(board.bench.history.present)
    bench.units_name, bench.rival, bench.opened = board.bench.units_name, board.bench.rival, board.bench.opened
    bench.scratch = deepcopy(board.bench.scratch, {id(bench.opened): bench.opened})  # That is known by its identity.
    if "trade" in bench.scratch:  # Its spans stay, and the rest is worked out again.
        bench.scratch["trade"]._solved_for = None
    fresh, readout, form, charts = type(page)(bench), Readout(), Form(bench), {}
    for name, live in fresh.charts.items():
        live.draw = partial(charts.__setitem__, name)
    if hasattr(page, "chooser"):
        fresh.chooser.value = page.chooser.value
    fresh.refresh(readout)
    form.display(fresh.groups(), fresh.large)
    assert board.readout.figures == readout.figures or not any(
        map(str.isdigit, "".join(f["value"] for f in readout.figures + board.readout.figures))
    )
    assert {(row["key"], row["text"]) for row in rows(board.form) if not row["error"]} <= {
        (row["key"], row["text"]) for row in rows(form)
    }
    for name, chart in charts.items():
        drawn = {renderer.name: renderer.data_source.data for renderer in page.charts[name].pane.object.renderers}
        for layer in chart.layers:
            for column, values in layer.data.items():
                same = np.testing.assert_equal if column in ("text", "xs", "ys") else np.testing.assert_array_equal
                same(drawn[layer.name][column], values, err_msg=f"{name}, {layer.name}, {column}")


def shake(steps, seed, failed=None):
    """After each step, what is shown must equal a fresh calculation. `failed` takes the faults, and lets it go on."""
    dice, board = random.Random(seed), Dashboard(pr.load_example(), {})
    for step in range(steps):
        try:
            if dice.random() < 0.03 and board.bench.link:
                before, board = board.bench.history.present, reloaded(board)
                assert board.bench.history.present == before
            else:
                act(board, dice)
            check(board)
        except Exception as error:
            error.add_note(f"at step {step} of seed {seed}, on {board.bench.page} with {board.bench.ship.name}")
            if not failed:
                raise
            failed(error)
            board = Dashboard(pr.load_example(), {})


if __name__ == "__main__":
    import traceback

    faults = []
    warnings.simplefilter("error", RuntimeWarning)
    shake(*map(int, sys.argv[1:3]), lambda error: faults.append(traceback.print_exception(error)))
    sys.exit(f"{len(faults)} faults" if faults else None)
