"""Logs as receivers, plotters and spreadsheets write them. All are constructed."""

import numpy as np
import pandas as pd
import pytest

import propulsion as pr
from propulsion.reading.account import cautions
from propulsion.reading.tracks import parse_track

from ..tracks import gpx, nmea, sail, sentence, to_and_fro

ERA = pd.Timedelta(weeks=1024)


def leg(knots=12.0, time="2025-06-14 10:00", seconds=120):
    return sail(np.full(seconds, knots), 0, time=time, noise=0, wild=0)


def track(text, **options):
    return parse_track(text, "log", **options)[0]


def speeds(text):
    return pr.find_runs(track(text))["speed_knots"].round(1).to_list()


def rewritten(log, old, new):
    return "\n".join(sentence(line[1:-3].replace(old, new)) for line in log.split())


def interleaved(*logs):
    return "\n".join(line for lines in zip(*(log.split() for log in logs), strict=True) for line in lines)


def ending(tail, status="A"):
    lines = rewritten(nmea(leg()), ",A,", f",{status},").split()
    return "\n".join(sentence(line[1:-3] + tail) for line in lines)


@pytest.mark.parametrize(("tail", "status"), [(",A,V", "A"), (",D,V", "A"), (",R,S", "A"), (",", "A"), (",A", "")])
def test_a_good_fix_is_taken_whatever_follows_its_mode(tail, status):
    found = track(ending(tail, status))
    assert (len(found), found.skipped, found.start) == (120, {}, pd.Timestamp("2025-06-14 10:00Z"))


@pytest.mark.parametrize(
    ("log", "reason"),
    [
        *((ending(f",{mode}"), "simulated") for mode in "EMS"),
        *((rewritten(nmea(leg(), "GGA"), ",1,08,", f",{quality},08,"), "simulated") for quality in "678"),
        (interleaved(nmea(leg(), "GGA"), ending(",S")), "simulated"),
        (interleaved(ending(",S"), nmea(leg(), "GGA")), "simulated"),
        (ending(",N"), "void"),
        (ending(",A", "V"), "void"),
        (rewritten(nmea(leg(), "GGA"), ",1,08,", ",0,08,"), "void"),
        (nmea(leg()).replace(",N,", ",S,"), "bad checksums"),
        ("\n".join(sentence(f"GPGLL,5418.{n:03},N,01012.0,E") for n in range(120)), "without a time"),
        ("\n".join(sentence(f"GPGLL,5418.{n:03},N,01012.0,E,100000,A,N") for n in range(120)), "void"),
    ],
    ids=range(14),
)
def test_a_refusal_gives_the_reason_and_the_count(log, reason):
    with pytest.raises(pr.InputError, match=f"{reason}[^:]*: 120"):
        track(log)


@pytest.mark.parametrize(
    "log",
    [
        rewritten(nmea(leg(), "GGA"), ",1,08,", ",9,08,"),
        rewritten(rewritten(nmea(leg(), "GGA"), "GPGGA", "GNGNS"), ",1,08,", ",NA,08,"),
        rewritten(nmea(leg()), "140625", "000000"),
        rewritten(nmea(leg()), "GPRMC", "01RMC"),
        interleaved("\n".join(line[:-3] for line in nmea(leg()).split()), f"{sentence('SDDPT,9.1,0')}\n" * 120),
        interleaved(nmea(leg()), f"{sentence('PGRMC,A,218.8,100,,,,,,A,3,1,2,4,30')}\n" * 120),
    ],
    ids=["SBAS", "GNS", "no date", "talker of digits", "no checksums", "Garmin"],
)
def test_other_receivers(log):
    assert (speeds(log), track(log).skipped) == ([12.0], {})


def test_zda_gives_the_date():
    dates = "\n".join(sentence(f"GPZDA,{time:%H%M%S.00,%d,%m,%Y},00,00") for time in leg()["time"])
    assert track(interleaved(nmea(leg(), "GGA"), dates)).start == pd.Timestamp("2025-06-14 10:00Z")


def as_clock_table(fixes):
    return fixes.assign(time=fixes["time"].dt.strftime("%H:%M:%S")).to_csv(index=False)


FORMS = {
    "RMC": nmea,
    "GGA": lambda fixes: nmea(fixes, "GGA"),
    "GGA before RMC": lambda fixes: interleaved(nmea(fixes, "GGA"), nmea(fixes)),
    "GPX": gpx,
    "table": lambda fixes: fixes.to_csv(index=False),
    "table with no dates": as_clock_table,
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("second", ["2025-06-15 09:00", "2025-06-15 16:00", "2025-06-15 15:59", "2025-06-14 23:59"])
def test_a_log_of_two_days_keeps_its_order(form, second):
    fixes = pd.concat([leg(10, "2025-06-14 16:00"), leg(15, second)])
    found = track(FORMS[form](fixes))
    assert found.time == pytest.approx((fixes["time"] - fixes["time"].min()).dt.total_seconds())
    assert speeds(FORMS[form](fixes)) == [10, 15]


@pytest.mark.parametrize("form", ["RMC", "GPX", "table"])
@pytest.mark.parametrize(("rows", "jump"), [(slice(70, None), -ERA), (slice(0, 70), -ERA), (slice(5, 9), -ERA / 2)])
def test_a_jump_of_the_date_is_mended_and_named(form, rows, jump):
    fixes = leg()
    fixes.loc[fixes.index[rows], "time"] += jump
    found, report = parse_track(FORMS[form](fixes), "log")
    assert (found.time.tolist(), found.start) == (list(range(120)), pd.Timestamp("2025-06-14 10:00Z"))
    assert "date jumps" in cautions(report)[-1]


def test_a_date_that_stays_at_midnight_is_mended():
    log = rewritten(nmea(leg(time="2025-06-14 23:59:30")), "150625", "140625")
    assert (speeds(log), track(log).start.day) == ([12], 14)


@pytest.mark.parametrize("order", [1, -1])
def test_a_second_receiver_an_era_behind_adds_nothing(order):
    old = rewritten(nmea(leg().assign(time=lambda fixes: fixes["time"] - ERA)), "GPRMC", "IIRMC")
    found = track(interleaved(*[nmea(leg()), old][::order]))
    assert (len(found), found.start.year, "date jumps" in found.notes) == (120, 2025, True)


@pytest.mark.parametrize("form", ["table", "table with no dates"])
def test_a_table_may_have_the_newest_fix_first(form):
    assert track(FORMS[form](leg(time="2025-06-14 23:59")[::-1])).time.tolist() == list(range(120))


def test_a_stray_old_sentence_begins_no_new_day():
    lines = nmea(leg(seconds=600), "GGA").split()
    assert track("\n".join([*lines[:400], lines[100], *lines[400:]])).time[-1] == 599


def test_last_year_s_track_in_the_same_file_changes_no_run():
    trial = to_and_fro(4 * 720)
    alone, both = track(gpx(trial)), track(gpx(pd.concat([leg(0, "2023-05-01"), trial])))
    assert pr.find_runs(both)["speed_knots"].to_list() == pytest.approx(pr.find_runs(alone)["speed_knots"], abs=0.02)
    assert "jumps from 2023-05-01 to 2024-05-20" in both.notes


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("<gpx><rte>" + '<rtept lat="1" lon="2"/>' * 3 + "</rte></gpx>", "no track, only a route of 3 points"),
        ('<gpx><wpt lat="1" lon="2"/><wpt lat="1" lon="3"/></gpx>', "only 2 waypoints"),
        ("<gpx><trk>" + '<trkpt lat="1" lon="2"/>' * 4 + "</trk></gpx>", "4 points have no times"),
        (gpx(leg()).replace('lat="35', 'lat="135'), "no possible place: 120"),
        (gpx(leg()).replace("</time>", "</time><fix>none</fix>"), "void: 120"),
        (f"{sentence('24VHW,,T,,M,6.1,N,,K')}\n!AIVDM,1,1,,A,x,0*00\n", "NMEA 0183 with no positions.*VHW, VDM"),
    ],
    ids=range(6),
)
def test_a_file_with_no_fixes_says_what_it_holds(text, words):
    with pytest.raises(pr.InputError, match=words):
        track(text)


@pytest.mark.parametrize(
    ("headers", "place"),
    [
        ("Lat;Lon", "33°51.6'S;151°12.6'W"),
        ("Lat;Lon", "S 33° 51,6′;W 151° 12,6′"),
        ("Lat;Lon", "33°51'36\"S;151°12'36\"W"),
        ("Lat;Lon", "33 51.6 S;151-12.6W"),
        ("Lat;Lon", "-33°51.6';-151.21°"),
        ("Lat;Lon", "33.86S;15112.6W"),
        ("Lat;N/S;Lon;E/W", "3351.600;S;15112.600;W"),
        ("Lat (°S);Longitude W", "33.86;151.21"),
        ("Lat (°N);Lon (deg E)", "-33.86;-151.21"),
        ("Lat;Lon", "-3351.60;-15112.60"),
        ("Latitude;;Longitude;", "33.86;S;151.21;W"),
        ("Lat deg;Lat min;NS;Lon deg;Lon min;EW", "33;51.6;S;151;12.6;W"),
    ],
)
def test_degrees_and_minutes(headers, place):
    found = track(f"Time;{headers}\n10:00:00;{place}\n10:00:05;{place}")
    assert found.fixes.iloc[0].to_list() == pytest.approx([0, -33.86, -151.21])


@pytest.mark.parametrize("latitude", ["33°61.6'S", "33°51.6'E", "33°51.6'X"])
def test_an_impossible_latitude_is_named(latitude):
    with pytest.raises(pr.InputError, match='row 3, column "Lat"'):
        track(f"Time;Lat;Lon\n10:00:00;33°51.6'S;151°12.6'W\n10:00:05;{latitude};151°12.6'W")


def test_minutes_of_time_are_not_those_of_an_angle():
    assert track("Lat,Lon,Time (min)\n54,10,0\n54,10,1").time.tolist() == [0, 60]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Time (mm:ss)", ["59:58", "59:59", "60:00", "60:01"]),
        ("Elapsed time (mm:ss)", ["00:00", "00:01", "00:02", "00:03"]),
        ("Time", ["59:58.5", "59:59.5", "00:00.5", "00:01.5"]),
        ("Time (s)", ["86398", "86399", "0", "1"]),
        ("Time", ["12:59:58", "12:59:59", "01:00:00", "01:00:01"]),
    ],
)
def test_other_clocks(header, cells):
    text = f"{header},x (m),y (m)\n" + "\n".join(f"{cell},{at},0" for at, cell in enumerate(cells))
    assert track(text).fixes[["time_s", "x_m"]].to_numpy().tolist() == [[n, n] for n in range(4)]


def test_a_table_s_rows_without_a_fix_are_left_out():
    assert len(track("Time,Lat,Lon,Valid\n10:00,54,10,SPS\n10:01,0,0,NO FIX\n10:02,54,10,SPS")) == 2


def test_a_log_that_was_copied_twice_is_no_second_day():
    assert track(f"{nmea(leg())}\n{nmea(leg(), 'GGA')}").skipped == {"repeated times": 120}


def test_milliseconds():
    assert track("Time (ms),x (m),y (m)\n500,0,0\n750,1,1").time.tolist() == [0, 0.25]
    assert track("Time,x (m),y (m)\n10:00:00.100,0,0\n10:00:00:350,1,1").time.tolist() == [0, 0.25]


def test_seconds_of_the_day_are_not_taken_for_day_numbers():
    with pytest.raises(pr.InputError, match="plain numbers"):
        track("Time,x (m),y (m)\n" + "\n".join(f"{45000 + n / 10},{n},0" for n in range(30)))


def test_python_warns_of_what_was_skipped(tmp_path):
    (tmp_path / "run.nmea").write_text(nmea(leg()) + "\n$GPRMC,1002")
    with pytest.warns(pr.ReadingWarning, match="cut lines: 1") as caught:
        pr.read_track(tmp_path / "run.nmea")
    assert len(caught) == 1
