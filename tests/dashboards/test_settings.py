"""A page's settings reach undo and the link because the page lists them."""

from propulsion.dashboards.pages import SETTINGS
from propulsion.dashboards.settings import Setting
from propulsion.dashboards.workbench import Workbench

import propulsion as pr
from propulsion.answers import once
from propulsion.model import Model
from propulsion.model.fields import Quantity


class Voyage(Model):
    distance_m = Quantity(1000.0, bounds=(1, 1e7), label="Distance", doc="From port to port.")


VOYAGE = Setting("voyage", Voyage, of_one_ship=True)


def test_a_new_setting_redraws_and_is_undone_linked_and_reset(ship):
    bench, redraws = Workbench(ship, [VOYAGE], served=True), []
    bench.listen(lambda: redraws.append(1))
    VOYAGE.of(bench).distance_m = 5000
    assert len(redraws) == 1

    other = Workbench(pr.Ship(), [VOYAGE], served=True)
    other.follow({"ship": bench.link})
    assert VOYAGE.of(other).distance_m == 5000
    other.open(pr.load_example("kvlcc2"))
    assert VOYAGE.of(other).distance_m == 1000

    bench.travel(back=True)
    assert VOYAGE.of(bench).distance_m == 1000


def test_a_result_is_worked_out_once_for_each_change(ship):
    bench, calls = Workbench(ship), []
    speed = once(lambda bench: calls.append(1) or bench.ship.speed_knots)
    assert [speed(bench), speed(bench)] == [16.25, 16.25]
    ship.speed_knots = 12
    assert (speed(bench), len(calls)) == (12, 2)


def test_no_two_settings_share_a_name_in_the_link():
    keys = ["case", *(setting.key for setting in SETTINGS)]
    assert len(keys) == len(set(keys))
