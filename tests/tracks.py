"""Constructed tracks, for the tests and the benchmarks."""

from functools import reduce
from operator import xor

import numpy as np
import pandas as pd

from propulsion.units import KNOT


def sail(knots, course_deg, start=(35.0, 139.5), time="2024-05-20 10:00", noise=3.0, wild=0.02, seed=0):
    """A fix a second for each speed and course, stepped along the WGS 84 ellipsoid."""
    random, count = np.random.default_rng(seed), len(knots)
    way = np.cumsum(knots * KNOT * np.exp(1j * np.radians(course_deg)))
    scatter = np.where(random.random(count) < wild, 300, noise)
    way += scatter * (random.normal(size=count) + 1j * random.normal(size=count))
    flat = 1 - 0.00669438 * np.sin(np.radians(start[0])) ** 2
    latitude = start[0] + np.degrees(way.real / (6_335_439.3 / flat**1.5))
    longitude = start[1] + np.degrees(way.imag / (6_378_137 / flat**0.5 * np.cos(np.radians(latitude))))
    times = pd.date_range(time, periods=count, freq="s")
    return pd.DataFrame({"time": times, "latitude_deg": latitude, "longitude_deg": (longitude + 180) % 360 - 180})


def to_and_fro(seconds, **options):
    """Runs of ten minutes at 15 kn in a current of 1 kn, with a turn of two minutes after each."""
    leg, at = np.divmod(np.arange(seconds), 720)
    course = 40 + 180 * (leg + np.clip((at - 600) / 120, 0, 1))
    return sail(15 + np.cos(np.radians(course - 40)), course, **options)


def sentence(body):
    return f"${body}*{reduce(xor, body.encode()):02X}"


def _angle(degrees, digits, letters):
    whole, minutes = divmod(round(abs(degrees) * 60, 5), 60)
    return f"{whole:0{digits}.0f}{minutes:08.5f},{letters[degrees < 0]}"


def nmea(fixes, kind="RMC"):
    form = {"RMC": "GPRMC,{0:%H%M%S}.00,A,{1},,,{0:%d%m%y},,", "GGA": "GPGGA,{0:%H%M%S}.00,{1},1,08,1.0,5.0,M,,M,,"}[
        kind
    ]
    rows = fixes.itertuples(index=False)
    return "\r\n".join(sentence(form.format(t, f"{_angle(a, 2, 'NS')},{_angle(b, 3, 'EW')}")) for t, a, b in rows)


def gpx(fixes):
    rows = fixes.itertuples(index=False)
    points = "\n".join(f'<trkpt lat="{a:.7f}" lon="{b:.7f}"><time>{t.isoformat()}Z</time></trkpt>' for t, a, b in rows)
    return f'<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>{points}</trkseg></trk></gpx>'
