"""Tracks, and the speed over their runs. All are constructed."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.cli import main
from propulsion.units import KNOT

from ..tracks import gpx, nmea, sail, sentence, to_and_fro

MILE = np.full(240, 15.0)
FORMS = {"rmc": nmea, "gga": partial(nmea, kind="GGA"), "gpx": gpx, "csv": partial(pd.DataFrame.to_csv, index=False)}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "track.txt").write_bytes(text.encode())
        return pr.read_track(tmp_path / "track.txt", **options)

    return read


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "where",
    [{}, {"time": "2024-12-31 23:58"}, {"start": (-17, 179.995)}, {"start": (82, -20)}],
    ids=["plain", "midnight", "date line", "arctic"],
)
@pytest.mark.slow
def test_a_mile_with_noise_and_wild_fixes(read, form, where):
    runs = [pr.run_speed(read(FORMS[form](sail(MILE, 70, seed=seed, **where)))) for seed in range(6)]
    misses = np.array([run.speed_knots for run in runs]) - 15
    assert np.sqrt(np.mean(misses**2)) < 0.003 * 15
    assert np.abs(misses).max() < 4 * max(run.uncertainty_knots for run in runs)
    assert 0.01 < np.mean([len(run.left_out) for run in runs]) / len(MILE) < 0.04


def test_damaged_lines_are_skipped_and_counted(read):
    lines = nmea(sail(MILE, 0, wild=0)).split()
    lines[3], lines[9] = lines[3].replace(",N,", ",S,"), lines[9][:30]
    track = read("\n".join([*lines[:21], *lines[20:], sentence("GPRMC,100500.00,V,,,,,,,200524,,")]))
    assert track.skipped == {"bad checksums": 1, "cut lines": 1, "repeated times": 1, "fixes marked as void": 1}
    assert len(track) == len(MILE) - 2


def test_gpx_with_entities_is_refused(read):
    with pytest.raises(pr.InputError, match="entities"):
        read('<!DOCTYPE gpx [<!ENTITY name "Keel">]>' + gpx(sail(MILE, 0)))


def test_a_doubtful_date_gets_a_question(read):
    text = "Time,Lat,Lon\n03/04/2024 10:00,35,139\n03/04/2024 10:01,35.004,139\n"
    with pytest.raises(pr.InputError, match="day-first"):
        read(text)
    assert [read(text, dates=order).start.month for order in ("day-first", "month-first")] == [4, 3]


def test_two_ranges_fix_a_run_where_they_cross_well(read):
    time = np.arange(0, 1500, 5.0)
    x, y = -300 + 12 * KNOT * time, 1200
    text = pd.DataFrame({"t (s)": time, "R1 (m)": np.hypot(x, y), "R2 (m)": np.hypot(x - 2000, y)}).to_csv(index=False)
    with pytest.raises(pr.InputError, match="aseline"):
        read(text)
    track = read(text, baseline=2000)
    assert pr.run_speed(track).speed_knots == pytest.approx(12)
    assert track.skipped["fixes with a poor crossing angle"] > 100


def test_the_runs_of_a_long_track_are_found_and_paired():
    runs = pr.find_runs(to_and_fro(4 * 720))
    assert runs["speed_knots"].tolist() == pytest.approx([16, 14, 16, 14], rel=0.003)
    assert runs["double_run"].tolist() == [1, 1, 2, 2]
    assert runs["mean_speed_knots"].tolist() == pytest.approx([15] * 4, rel=0.003)


def test_stray_fixes_do_not_break_runs():
    assert len(pr.find_runs(to_and_fro(60 * 720))) == 60


def test_the_smoothed_speed_follows_a_stop_without_lag(read):
    knots = np.linspace(15, 3, 400)
    smoothed = read(nmea(sail(knots, 100))).speed()["speed_knots"].to_numpy()
    assert smoothed[40:-40] == pytest.approx(knots[40:-40], abs=0.3)


def test_too_many_fixes_are_refused():
    time = np.arange(200_001.0)
    with pytest.raises(pr.InputError, match="200,000"):
        pr.run_speed(pd.DataFrame({"time_s": time, "x_m": time, "y_m": time}))


def test_the_read_command_takes_nmea(tmp_path, capsys):
    (tmp_path / "run.nmea").write_text(nmea(sail(MILE, 0)))
    assert main(["read", str(tmp_path / "run.nmea"), "--kind", "track"]) == 0
    assert "Read 240 fixes from NMEA 0183" in capsys.readouterr().out
