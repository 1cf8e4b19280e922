"""Lines of Series 60 type, and lines from a parent."""

import numpy as np
import pytest

import propulsion as pr
from propulsion.validation.lines import todds_parent, wigley

from ... import fleet


def merchant(block, lcb=None, midship=None, size=(150, 23, 9)):
    form = pr.Holtrop(midship_coefficient=midship, lcb_percent=lcb)
    length, beam, draught = size
    weight = 1.025 * block * length * beam * draught
    hull = pr.Hull(length_m=length, beam_m=beam, draught_m=draught, displacement_t=weight, resistance=form)
    return pr.Ship(hull=hull, water=pr.Water(density_kg_m3=1025))


def test_a_worked_case():
    lines = pr.lines(merchant(0.72, 1, 0.9885))
    assert lines.kind == "Series 60 type" and "leave out any bulb and transom" in lines.notes
    assert lines.blend[1:] == pytest.approx([2.355, 2.413, 2.292], abs=0.001)
    row = pr.hydrostatics(lines).iloc[0]
    found = row[["waterplane_coefficient", "wetted_area_m2", "kb_m", "bmt_m", "entrance_angle_deg"]]
    assert list(found) == pytest.approx([0.8026, 4900, 4.707, 4.581, 19.7], rel=0.003)
    waterline = np.interp([15, 30, 120, 135], lines.afloat.grid.x, lines.afloat.waterline)
    assert waterline == pytest.approx([7.216, 10.396, 10.061, 5.790], rel=0.003)


@pytest.mark.parametrize("size", [(150, 23, 9), (62, 12.5, 3.1)])
@pytest.mark.parametrize("lcb", [None, 1.5])
@pytest.mark.parametrize("block", [0.55, 0.6, 0.67, 0.74, 0.8, 0.84, 0.87])
def test_the_lines_have_the_hull_s_coefficients_and_do_not_cross(block, lcb, size):
    ship = merchant(block, lcb, size=size)
    asked = ship.hull.resistance.estimates(ship.hull.dimensions(ship.water))
    offsets = pr.lines(ship).offsets
    row = pr.hydrostatics(offsets, size[2]).iloc[0]
    assert [row.length_m, row.beam_m] == pytest.approx(size[:2])
    assert [row.block_coefficient, row.midship_coefficient] == pytest.approx(
        [block, asked["midship_coefficient"]], abs=0.001
    )
    assert row.lcb_percent == pytest.approx(asked["lcb_percent"], abs=0.02)
    forward = np.diff(offsets.pivot(index="x_m", columns="z_m", values="half_breadth_m"), axis=0)
    assert forward[:24].min() > -1e-3 * size[1] and forward[24:].max() < 1e-3 * size[1]


def test_any_ship_gets_its_own_volume_or_the_reason():
    drawn = 0
    for ship in map(fleet.ship_of, fleet.SEEDS):
        try:
            row = pr.hydrostatics(ship).iloc[0]
        except pr.NoSolution as reason:
            assert "own offsets" in str(reason)
        else:
            drawn += 1
            assert row.displacement_t == pytest.approx(ship.hull.displacement_t, rel=0.001)
    assert drawn


def test_warnings_and_refusals():
    with pytest.warns(pr.RangeWarning, match="blunt run"):
        pr.lines(merchant(0.85, -1))
    with pytest.raises(pr.NoSolution, match="No lines of Series 60 type"):
        pr.lines(merchant(0.42, 0, 0.9))
    with pytest.raises(pr.NoSolution, match=r"gives 0\.833 at the least"):
        pr.lines(merchant(0.55, 0, 0.8))
    assert pr.lines(merchant(0.55, 0, 0.833)).blend.bilge_radius < 9
    for craft, words in (("savitsky-1964", "planing"), ("sailing-yacht", "yacht")):
        with pytest.raises(pr.NoSolution, match=words):
            pr.lines(pr.load_example(craft))
    with pytest.raises(pr.NoSolution, match="twin-screw"):
        pr.lines(merchant(0.7).copy(shafts=2))


@pytest.mark.parametrize(
    ("parent", "block", "lcb"), [(todds_parent(2, 120, 16, 6.4), 0.74, -1), (wigley(40, 5, 6.4), 0.47, None)]
)
def test_a_parent_is_scaled_and_shifted(parent, block, lcb):
    lines = pr.lines(merchant(block, lcb), parent.frame(), parent_draught_m=6.4)
    row = pr.hydrostatics(lines).iloc[0]
    found = [row.length_m, row.beam_m, row.block_coefficient, row.lcb_percent]
    assert found == pytest.approx([150, 23, block, lcb or 0], abs=1e-3)
    with pytest.raises(pr.NoSolution, match="No shift"):
        pr.lines(merchant(0.9), parent, parent_draught_m=6.4)
    with pytest.raises(pr.InputError, match="parent_draught_m"):
        pr.lines(merchant(block), parent)


def test_own_offsets_are_saved_and_a_misfit_is_told(tmp_path):
    ship = merchant(0.5987, size=(120, 16, 6.4)).copy(shafts=2)
    ship.hull.offsets = todds_parent(0, 120, 16, 6.4).frame()
    pr.save_case(ship, tmp_path / "case.toml")
    opened = pr.load_case(tmp_path / "case.toml")
    assert pr.lines(opened).offsets.equals(ship.hull.offsets.frame()) and pr.lines(opened).notes == ""
    opened.hull.beam_m = 20
    assert "-20 % in beam" in pr.lines(opened).notes


def test_a_parent_with_a_raked_stem_gets_the_hull_s_length():
    hull = wigley(40, 5, 6).frame()
    hull["half_breadth_m"] = np.clip((32 + hull.z_m - hull.x_m) / 3, 0, hull.half_breadth_m)
    row = pr.hydrostatics(pr.lines(merchant(0.42, -1), hull, parent_draught_m=5)).iloc[0]
    assert row.length_m == pytest.approx(150) and row.block_coefficient == pytest.approx(0.42, abs=0.001)


def test_the_form_of_a_much_shorter_hull_can_be_handed_over():
    ship = pr.load_example("trawler")
    ship.hull.update(draught_m=2.5, offsets=todds_parent(0, 24, 6.8, 2.5))
    assert pr.with_measured_form(ship).hull.length_m == 24
