"""An engine's specific fuel consumption over both rpm and load."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.spatial import ConvexHull

from ..errors import InputError
from ..model.fields import Numbers
from ..model.table import Table
from ..numerics import Array, Mask

_MOST_POINTS = 1000


class FuelMap(Table):
    """Points on a grid or scattered. A thin-plate spline passes through them, and is held at their edges."""

    noun = "a fuel map"
    needs = (("engine_rpm", "speed_percent"), ("power_kw", "load_percent"), ("sfc_g_kwh",))
    least_rows = 4
    repeats = True

    engine_rpm = Numbers(None, label="Engine speed", doc="At each point.")
    speed_percent = Numbers(None, label="Speed", doc="At each point, of the rated rpm.")
    power_kw = Numbers(None, label="Brake power", doc="At each point.")
    load_percent = Numbers(None, label="Load", doc="At each point, of the rated power.")
    sfc_g_kwh = Numbers(None, label="Specific consumption", doc="At each point.")

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        super()._check(values)
        points = np.column_stack([values[first] or values[second] for first, second in cls.needs[:2]])
        if len(points) > _MOST_POINTS:
            raise InputError(f"A fuel map may have {_MOST_POINTS:,} points, not {len(points):,}.")
        if len(np.unique(points, axis=0)) < len(points):
            raise InputError("A fuel map has two points at the same speed and load: give each once.")
        spread = np.linalg.svd((points - points.mean(axis=0)) / np.maximum(points.max(axis=0), 1e-9), compute_uv=False)
        if spread[1] <= 1e-3 * spread[0]:
            raise InputError("The points of a fuel map lie on one line. Give such a curve as a shop test.")
        if min(values["sfc_g_kwh"]) <= 0:
            raise InputError("sfc_g_kwh must be above 0 at every point of a fuel map.")

    def at(self, load: Array, speed: Array, rated_power_kw: float, rated_rpm: float) -> tuple[Array, Mask]:
        """The consumption in g/kWh at shares of rated power and speed, and where that lies outside the points."""
        spline, outline, size = _fitted(
            self.engine_rpm or self.speed_percent, self.power_kw or self.load_percent, self.sfc_g_kwh
        )
        own_units = speed * (rated_rpm if self.engine_rpm else 100), load * (rated_power_kw if self.power_kw else 100)
        asked = np.stack(np.broadcast_arrays(*own_units), axis=-1) / size
        within = np.clip(np.nan_to_num(asked), outline.min_bound, outline.max_bound)
        values = np.array(self.sfc_g_kwh)
        sfc = np.clip(spline(within.reshape(-1, 2)).reshape(asked.shape[:-1]), 0.97 * values.min(), 1.1 * values.max())
        outside = (asked @ outline.equations[:, :2].T + outline.equations[:, 2]).max(axis=-1) > 1e-6
        return sfc + 0 * asked.sum(axis=-1), outside


@lru_cache(maxsize=8)
def _fitted(speed: tuple[float, ...], load: tuple[float, ...], sfc: tuple[float, ...]) -> tuple[Any, Any, Array]:
    points = np.column_stack([speed, load])
    size = points.max(axis=0)
    return RBFInterpolator(points / size, np.array(sfc)), ConvexHull(points / size), size
