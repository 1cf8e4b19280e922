"""Hydrostatics, against closed forms and on constructed hulls."""

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.validation.lines import todds_parent, wigley

WATER = pr.Water(density_kg_m3=1025)
COLUMNS = [
    "volume_m3",
    "wetted_area_m2",
    "waterplane_area_m2",
    "lcb_m",
    "lcf_m",
    "kb_m",
    "bmt_m",
    "bml_m",
    "tpc_t_cm",
    "mct_tm_cm",
]


def points(*rows):
    return pd.DataFrame(rows, columns=["x_m", "z_m", "half_breadth_m"])


def prism(*section, stations=(0, 50, 100)):
    return points(*((x, z, y) for x in stations for z, y in section))


BOX, SERIES_60 = prism((0, 10), (8, 10)), todds_parent(0, 120, 16, 6.4)


@pytest.mark.parametrize(
    ("hull", "draught", "within", "expected"),
    [
        (BOX, 5, 0.001, [10000, 3000, 2000, 50, 50, 2.5, 6.6667, 166.67, 20.5, 170.83]),
        (wigley(100, 10, 6.25), 6.25, 0.001, [2777.78, 1487.91, 666.67, 50, 50, 3.9063, 1.3714, 120, 6.833, 34.167]),
        (SERIES_60, 3.2, 0.003, [3306.3, 1670.0, 1190.2, 59.11, 58.94, 1.720, 5.519, 217.2, 12.20, 61.34]),
        (SERIES_60, 5, 0.003, [5518.8, 2123.3, 1268.8, 58.78, 57.53, 2.678, 3.684, 149.2, 13.01, 70.32]),
        (SERIES_60, 6.4, 0.003, [7356.8, 2492.1, 1358.1, 58.20, 55.42, 3.435, 3.026, 133.4, 13.92, 83.82]),
    ],
)
def test_check_values(hull, draught, within, expected):
    assert list(pr.hydrostatics(hull, draught, WATER).loc[0, COLUMNS]) == pytest.approx(expected, rel=within)


def test_the_order_of_the_points_and_the_origin_do_not_matter():
    moved = SERIES_60.frame().sample(frac=1, random_state=0).assign(x_m=lambda table: table.x_m - 60)
    own, other = (pr.hydrostatics(each).drop(columns="notes") for each in (SERIES_60, moved))
    other[["lcb_m", "lcf_m"]] += 60
    assert len(own) == 10 and np.allclose(own, other)


def test_a_section_that_is_traced_from_keel_to_deck_is_the_same_box():
    traced = prism((0, 0), (0, 10), (8, 10), (8, 0))
    assert pr.hydrostatics(traced, 5).equals(pr.hydrostatics(BOX, 5))


def test_straight_lines_keep_a_chine_and_its_flat():
    hull = pr.Offsets.of(prism((0, 0), (1, 2), (1, 2.2), (3, 2.2))).copy(straight=True)
    row = pr.hydrostatics(hull, 2).iloc[0]
    assert [row.volume_m3, row.transom_area_m2] == pytest.approx([640, 6.4], rel=1e-5)
    assert row.wetted_area_m2 == pytest.approx(200 * (5**0.5 + 0.2 + 1), rel=1e-5)


def test_a_keel_that_leaves_the_water_between_two_stations():
    """A punt 2 m wide, whose bottom rises by 1 in 10: at 0.75 m it is a wedge 7.5 m long."""
    punt = points(*((x, z, 1) for x in range(0, 11, 2) for z in (x / 10, 2)))
    row = pr.hydrostatics(punt, 0.75).iloc[0]
    assert [row.length_m, row.volume_m3, row.lcb_m] == pytest.approx([7.5, 7.5 * 0.75, 2.5], rel=1e-4)
    assert row.wetted_area_m2 == pytest.approx(7.5 * 0.75 + 2 * np.hypot(7.5, 0.75), rel=1e-4)


def test_a_bulb_is_in_the_volume_but_not_in_the_length():
    hull = wigley(100, 10, 6, heights=61).frame()
    circle = np.sqrt(np.maximum(1.8**2 - (hull.z_m - 2.4) ** 2, 0))
    bulbed = hull.assign(
        half_breadth_m=np.where(hull.x_m >= 95, np.maximum(circle, hull.half_breadth_m), hull.half_breadth_m)
    )
    bulbed = pd.concat([bulbed, hull[hull.x_m == 100].assign(x_m=103)])
    plain, row = (pr.hydrostatics(each, 6).iloc[0] for each in (hull, bulbed))
    assert row.length_m == pytest.approx(100) and row.volume_m3 > plain.volume_m3 and plain.bulb_area_m2 == 0
    assert [row.bulb_area_m2, row.bulb_height_m] == pytest.approx([np.pi * 1.8**2, 2.4], rel=0.01)


def test_a_demihull_from_the_ship_s_centreline_is_doubted():
    outer_side = wigley(20, 2, 1).frame().assign(half_breadth_m=lambda table: table.half_breadth_m + 3)
    assert "catamaran" in pr.hydrostatics(outer_side, 1).notes[0] and not pr.hydrostatics(BOX, 1).notes[0]


@pytest.mark.parametrize("draught", [2.001, 2.5, 3.2, 3.999])
def test_a_raked_stem_is_placed_between_the_stations(draught):
    """The stem leaves the keel at x = 80 and rises by 1 in 5, through the stations at 90 and 100."""
    hull = points(*((x, z, np.clip((80 + 5 * z - x) / 4, 0, 5)) for x in range(0, 111, 10) for z in range(7)))
    row = pr.hydrostatics(pr.Offsets.of(hull).copy(straight=True), draught).iloc[0]
    assert row.length_m == pytest.approx(80 + 5 * draught) and "raked stem" in row.notes
    assert row.entrance_angle_deg == pytest.approx(np.degrees(np.arctan(1 / 4)))


def test_holds():
    assert pr.hold_volume(BOX, 20.1, 50, floor_m=1.5) == pytest.approx(29.9 * 20 * 6.5)
    parts = [pr.hold_volume(SERIES_60, *ends, top_m=5) for ends in ((0, 41.77), (41.77, 120))]
    assert sum(parts) == pytest.approx(pr.hydrostatics(SERIES_60, 5).volume_m3[0])
    with pytest.raises(pr.InputError, match="must lie within the hull"):
        pr.hold_volume(BOX, 90, 110)
    with pytest.raises(pr.InputError, match="must be below its top"):
        pr.hold_volume(BOX, 10, 20, floor_m=8)


@pytest.mark.parametrize(
    ("hull", "draught", "words"),
    [
        (BOX, 8.1, "above the table of offsets, which ends at 8 m"),
        (BOX, 0, "above zero"),
        (prism((0, 1), (2, -1)), 1, "z = 2 m is negative"),
        (prism((0, 1), (2, 1), stations=(0, 9)), 1, "too few stations: 2"),
        (prism((2, 3), (0, 4), (2, 5)), 1, "catamaran"),
        (prism((2, 3), (1, 3.2), (0, 4), (1, 4.8), (2, 5), (3, 5)), 1, "catamaran"),
        (prism((2.1, 3), (1.1, 3.2), (0.4, 3.5), (0, 4), (0.5, 4.5), (1, 4.8), (2, 5)), 1, "catamaran"),
        (prism((0, 0), (2, 0)), 1, "no hull"),
        ("offsets.csv", 1, "must be a table of offsets"),
    ],
)
def test_what_is_refused(hull, draught, words):
    with pytest.raises(pr.InputError, match=words):
        pr.hydrostatics(hull, draught)
