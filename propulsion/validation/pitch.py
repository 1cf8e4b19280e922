"""Checks of the pitch trial and of turned blades."""

from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..files.cases import load_example
from ..measurements.pitch_trial import analyse_pitch_trial
from ..propeller.curves import open_water_efficiency
from ..propeller.model import Propeller
from ..studies.pitch.sweep import pitch_study
from ..units import KGF, PS
from .check import Check, Source

_ANGLES = [12, 13, 14, 15, 16, 17]
_POWER_PS = (520.0, 520.8, 499.1, 457.4, 400.9, 335.9)
_BY_HAND = "The paper faired its constants by hand, and this uses least squares."
_FIGURE_2 = (
    ("Revolutions", "rpm", (288.6, 281.8, 270.9, 254.7, 233.6, 208.9), "rpm", 1.0, ""),
    ("Indicated power", "indicated_power_kw", _POWER_PS, "PS", PS / 1000, _BY_HAND),
    ("Fuel", "fuel_kg_h", (75.9, 76.7, 74.2, 68.6, 60.7, 51.3), "kg/h", 1.0, _BY_HAND),
    ("Peak pressure", "peak_pressure_mpa", (50.16, 51.54, 52.60, 53.20, 53.27, 52.80), "kgf/cm²", KGF / 100, ""),
)
_SERIES = ("wageningen-b", "mau", "gawn", "kca")


def pitch_trial() -> Iterator[Check]:
    """The Tenyo Maru's curves at 3.55 kn, with the misprint in the third run's fuel mended."""
    ship = load_example("tenyo-maru")
    assert ship.pitch_trial is not None and ship.pitch_trial.runs is not None
    runs = ship.pitch_trial.runs.frame().replace({"fuel_kg_h": {76.36: 67.36}})
    faired = analyse_pitch_trial(runs, ship, standard_speed_knots=3.55).at(_ANGLES)
    paper = Source("Pitch trial", "Hikasa and Matsushita 1977, Figure 2", "published")
    for title, name, printed, unit, size, cause in _FIGURE_2:
        ours = faired[name].to_numpy() / size
        worst = int(np.abs(ours / printed - 1).argmax())
        yield paper.check(
            f"{title} at {_ANGLES[worst]}°, the worst of six angles", printed[worst], ours[worst], unit, cause
        )

    theory = pitch_study(ship, [12, 17]).brake_power_kw
    cause = (
        "Theory holds the thrust constant, but the measured rpm imply that it varied: the net's drag was probably "
        "not constant. Nothing is tuned to close the gap."
    )
    sea = Source(paper.subject, paper.name, "measured")
    fall = 100 * (1 - _POWER_PS[-1] / _POWER_PS[0])
    yield sea.check("Fall in power from 12° to 17°, by theory", fall, 100 * (1 - theory[1] / theory[0]), "%", cause)


class _Turn(NamedTuple):
    """A turned blade beside the member of the same pitch: each pair is the member's figure and the blade's."""

    title: str
    j: float
    kt: tuple[float, float]
    """At `j`, where the two differ most."""
    peak_efficiency: tuple[float, float]


def _gap(pair: tuple[float, float]) -> float:
    return abs(pair[1] - pair[0])


def _designs(series: str) -> Iterator[Propeller]:
    """Five design pitches at the least, middle and greatest area of every blade number."""
    for blades in Propeller(series=series).family.blade_numbers:
        tested = Propeller(series=series, blades=blades).tested
        for area, pitch in product(np.unique(np.linspace(*tested.area_ratio, 3)), np.linspace(*tested.pitch_ratio, 5)):
            sizes: dict[str, Any] = dict(
                area_ratio=float(area), pitch_ratio=float(pitch), design_pitch_ratio=float(pitch)
            )
            yield Propeller(series=series, blades=blades, controllable_pitch=True, **sizes)


def _turns(series: str) -> Iterator[_Turn]:
    """Each design turned 4° either way, wherever the member lies in the tested range."""
    for design, turn in product(_designs(series), (-4, 4)):
        pitch, (low, high) = design.pitch_at(design.pitch_angle_deg + turn), design.tested.pitch_ratio
        if not low <= pitch <= high:
            continue
        both = design.family.curves(design.blades, design.area_ratio, pitch), design.curves(pitch)
        end = min(float(curves.zero_thrust()) for curves in both)
        j = np.linspace(float(design.family.least_j(design.area_ratio)), end, 40, endpoint=False)
        member, turned = (curves.kt(j) for curves in both)
        peaks = [float(open_water_efficiency(j, curves.kt(j), curves.kq(j)).max()) for curves in both]
        worst = np.abs(turned - member).argmax()
        name = design.family.designation(design.blades, design.area_ratio)
        title = f"{name} of P/D {design.pitch_ratio:.3g}, 4° {'up' if turn > 0 else 'down'}"
        yield _Turn(title, j[worst], (member[worst], turned[worst]), (peaks[0], peaks[1]))


def turned_blades() -> Iterator[Check]:
    """No test of turned blades was at hand, so the series member of the same pitch at 0.7 R stands in for one."""
    member = Source("Turned blades", "The series member of the same pitch", "constructed")
    ranked = [sorted(_turns(series), key=lambda turn: _gap(turn.kt)) for series in _SERIES]
    every = [turn for turns in ranked for turn in turns]
    twist = (
        "The member has another twist, so the two cannot be equal, and the blade-element model fits wide blades and "
        "the KCA's high pitches badly. Cases are ranked by their greatest difference in KT, and shown at its J, where "
        f"KT may be small. It is above 0.02 in {sum(_gap(turn.kt) > 0.02 for turn in every)} of {len(every)} cases."
    )
    for turns in ranked:
        for rank, turn in (("median", turns[len(turns) // 2]), ("worst", turns[-1])):
            yield member.check(f"KT, {rank} of {len(turns)}: {turn.title}, J {turn.j:.2f}", *turn.kt, cause=twist)
    turn = max(every, key=lambda turn: _gap(turn.peak_efficiency))
    cause = "The peak is the model's least certain result. It comes out too high when a low pitch is turned lower."
    yield member.check(f"Peak η₀, worst of {len(every)}: {turn.title}", *turn.peak_efficiency, cause=cause)
