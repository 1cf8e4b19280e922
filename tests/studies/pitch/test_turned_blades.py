import numpy as np
import pytest

import propulsion as pr
from propulsion.propeller.curves import ideal_efficiency, open_water_efficiency
from propulsion.studies.assessment import Assessment
from propulsion.studies.pitch.turned_blade import turned_blade

pytestmark = pytest.mark.filterwarnings("ignore::propulsion.RangeWarning")
PROPELLERS = [("mau", 3, 0.475, 0.6), ("mau", 4, 0.55, 0.8), ("wageningen-b", 4, 0.7, 1.0), ("gawn", 3, 0.5, 1.1)]


def controllable(series, blades, area, pitch):
    sizes = dict(blades=blades, area_ratio=area, pitch_ratio=pitch, design_pitch_ratio=pitch)
    return pr.Propeller(series=series, controllable_pitch=True, **sizes)


@pytest.mark.parametrize("sizes", PROPELLERS)
def test_at_design_pitch_the_curve_is_the_series(sizes):
    """An array of pitches goes through the model, where the design pitch alone would pass it by."""
    propeller, j = controllable(*sizes), np.linspace(0, sizes[3], 9)[:, None]
    turned, member = propeller.curves(np.array([sizes[3], 0.9])), propeller.family.curves(*sizes[1:])
    assert turned.kt(j)[:, :1] == pytest.approx(member.kt(j), abs=1e-12)
    assert turned.kq(j)[:, :1] == pytest.approx(member.kq(j), abs=1e-12)


@pytest.mark.parametrize("turn", [-4, 4])
@pytest.mark.parametrize("sizes", PROPELLERS)
def test_a_turned_blade_is_near_the_series_member_and_below_the_actuator_disc(sizes, turn):
    """The member has another twist, so the two cannot be equal. Beyond 0.02 the model flags itself."""
    propeller = controllable(*sizes)
    pitch = propeller.pitch_at(propeller.pitch_angle_deg + turn)
    turned, member = propeller.curves(pitch), propeller.family.curves(*sizes[1:3], pitch)
    j = np.linspace(float(propeller.family.least_j(sizes[2])), float(turned.zero_thrust()), 40)[1:-1]
    assert turned.kt(j) == pytest.approx(member.kt(j), abs=0.02)
    assert (open_water_efficiency(j, turned.kt(j), turned.kq(j)) < ideal_efficiency(j, turned.kt(j))).all()


@pytest.mark.parametrize(
    ("sizes", "turn", "words"),
    [
        (PROPELLERS[1], 5, "turned more than 4°"),
        (("kca", 3, 0.8, 1.55), 2, "misses these blades' KT by"),
        (("ka-19a", 4, 0.7, 1.0), 2, "taken as the series member"),
    ],
)
def test_what_cannot_be_trusted_is_noted(sizes, turn, words):
    propeller = controllable(*sizes)
    assert words not in propeller.open_water([0.5]).notes[0]
    propeller.pitch_angle_deg += turn
    assert words in propeller.open_water([0.5]).notes[0]


def test_turning_down_takes_pitch_from_the_tip_and_the_working_says_so(trawler):
    assert "blade-element" not in pr.explain(trawler).html()
    trawler.propeller.pitch_angle_deg = 13
    blade = turned_blade(Assessment(trawler))
    assert blade.turn_deg == pytest.approx(-2, abs=1e-3)
    assert blade.pitch_ratio[-1] < blade.shaped_pitch_ratio < blade.pitch_ratio[0]
    remark = next(step.remark for step in pr.explain(trawler).steps if step.name == "j")
    assert "at P/D 0.494, plus the blade-element model's change on turning the blades to P/D 0.414" in remark
