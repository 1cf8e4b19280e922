import pytest

import propulsion as pr
from propulsion.files.cases import case_text, parse_case, to_table
from propulsion.hull.proportions import ayre_length
from propulsion.units import KNOT

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")


@pytest.mark.parametrize(("volume", "knots", "length"), [(312_622, 15.5, 320), (52_030, 24, 230)])
def test_ayres_length_is_near_two_benchmark_hulls(volume, knots, length):
    """KVLCC2 and KCS. A rule of thumb is good to about 3 %."""
    assert ayre_length(volume, knots * KNOT) == pytest.approx(length, rel=0.03)


@pytest.mark.parametrize(
    ("kind", "deadweight", "speed"),
    [("tanker", 300_000, 15.5), ("container", 50_000, 24), ("general-cargo", 8000, 15), ("coaster", 2000, 11)],
)
def test_a_concept_has_the_usual_margins(kind, deadweight, speed):
    """The RT-flex96C manual puts the trial at 78.3 % of the rating. Ratings are rounded to four digits."""
    ship = pr.concept_ship(kind, deadweight_t=deadweight, speed_knots=speed)
    service, trial = pr.predict(ship).iloc[0], pr.predict(ship.copy(sea_margin=0)).iloc[0]
    assert [service.engine_load, trial.engine_load] == pytest.approx([0.9, 0.783], abs=0.002)
    assert trial.engine_rpm / ship.engine.rated_rpm / trial.engine_load ** (1 / 3) == pytest.approx(1.05, abs=0.002)
    assert "engine:" not in service.notes


def test_a_given_draught_is_kept_and_the_rest_is_said_to_be_a_guess():
    ship = pr.concept_ship("bulk-carrier", deadweight_t=50_000, speed_knots=14.5, draught_m=12.5)
    assert ship.hull.draught_m == 12.5
    assert set(ship.hull.assumed) == {"length_m", "beam_m", "displacement_t"}
    assert "starting point" in ship.remark
    assert to_table(parse_case(case_text(ship).encode(), "case")) == to_table(ship)


@pytest.mark.parametrize(
    ("change", "words"),
    [({"kind": "yacht"}, "choices"), ({"deadweight_t": -1}, "deadweight_t"), ({"draught_m": 2}, "usual draught")],
)
def test_an_impossible_concept_is_refused(change, words):
    with pytest.raises(pr.InputError, match=words):
        pr.concept_ship(**{"kind": "tanker", "deadweight_t": 50_000, "speed_knots": 14} | change)


def test_a_speed_that_no_propeller_gives_has_no_solution():
    with pytest.raises(pr.NoSolution, match="Lower the speed"):
        pr.concept_ship("tanker", deadweight_t=100, speed_knots=35)
