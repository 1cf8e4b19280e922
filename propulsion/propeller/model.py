"""The propeller's inputs."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..model import Model
from ..model.fields import Choice, Count, Field, Flag, OptionalPart, Quantity, named, number, number_list
from ..notes import Note, Notes
from ..numerics import Array, Real
from .breakdown import Loss
from .cavitation import LIMITS
from .curves import Curves, Point
from .geometry import pitch_angle_at, pitch_ratio_at
from .scaling import MODEL_REYNOLDS
from .screw import Screw
from .series import SERIES, Series, Tested
from .table import OpenWaterTable

_PITCH_RATIOS, _USUAL_PITCH_RATIOS = (0.05, 3.0), (0.3, 1.6)


_PITCH: Field[Any] = named(
    "pitch_m",
    Quantity(1.0, bounds=(0.005, 45), softbounds=None, step=None, label="Pitch", doc="As stamped on the hub."),
)


@lru_cache(maxsize=8)
def _angle_field(offset_deg: float) -> Field[Any]:
    """The pitch ratio's bounds as indicated angles, rounded inward to a tenth of a degree."""

    def angles(ratios: tuple[float, float]) -> tuple[float, float]:
        low, high = np.degrees(pitch_angle_at(np.array(ratios))) + offset_deg
        return float(np.ceil(10 * low)) / 10, float(np.floor(10 * high)) / 10

    possible, usual = angles(_PITCH_RATIOS), angles(_USUAL_PITCH_RATIOS)
    doc = "The same pitch as an angle at 0.7 R, as the indicator reads it."
    return named("pitch_angle_deg", Quantity(usual[0], bounds=possible, softbounds=usual, label="Pitch angle", doc=doc))


class Propeller(Model):
    """A screw propeller from a systematic series, or with an open-water table of its own."""

    stands_for: ClassVar[dict[str, str]] = {"pitch_m": "pitch_ratio", "pitch_angle_deg": "pitch_ratio"}

    pitch_ratio = Quantity(
        0.75,
        bounds=_PITCH_RATIOS,
        softbounds=_USUAL_PITCH_RATIOS,
        step=0.005,
        label="Pitch ratio P/D",
        doc="Pitch at 0.7 R over diameter. For controllable pitch it is the present setting.",
    )
    diameter_m = Quantity(2.65, bounds=(0.05, 15), step=0.01, label="Diameter", doc="From blade tip to blade tip.")
    area_ratio = Quantity(
        0.7,
        bounds=(0.1, 2),
        softbounds=(0.3, 1.2),
        step=0.005,
        label="Area ratio",
        doc="Blade area over disc area, as the series names it: expanded, but developed for Gawn and KCA.",
    )
    blades = Count(4, bounds=(2, 7), label="Blades", doc="The number of blades, Z.")
    series = Choice(
        "wageningen-b",
        {name: series.title for name, series in SERIES.items()},
        label="Series",
        doc="The family of model propellers whose test results are used.",
    )
    immersion_m = Quantity(
        2.5, bounds=(0, 100), step=0.05, label="Shaft depth", doc="Of the shaft's centre below the surface."
    )
    cavitation_limit = Choice(
        "merchant",
        {name: title[0].upper() + title[1:] for name, title in LIMITS.items()},
        label="Cavitation limit",
        doc="The line of Burrill's diagram, or Keller's formula, that the blade area is judged by.",
    )
    keller_allowance = Quantity(
        None,
        bounds=(0, 0.5),
        softbounds=(0, 0.3),
        step=0.01,
        label="Keller's k",
        doc="The constant in Keller's formula. Empty means 0.2 for one shaft and 0.1 for more. Fast craft use 0.",
    )
    thrust_breakdown = Flag(
        True, label="Thrust breakdown", doc="Count the thrust that cavitation takes from heavily loaded blades."
    )
    controllable_pitch = Flag(False, label="Controllable pitch", doc="Whether the blades can be turned under way.")
    design_pitch_ratio = Quantity(
        None,
        bounds=_PITCH_RATIOS,
        softbounds=_USUAL_PITCH_RATIOS,
        step=0.005,
        label="Design P/D",
        doc="The pitch ratio that controllable blades were shaped for. Empty means the present setting.",
    )
    pitch_offset_deg = Quantity(
        0.0,
        bounds=(-30, 30),
        softbounds=(-5, 5),
        step=0.1,
        label="Angle offset",
        doc="What the pitch indicator reads when the blades have no pitch at 0.7 R.",
    )

    full_scale = Flag(
        False,
        label="Full-scale curves",
        doc="Correct the model's curves for the ship's higher Reynolds number.",
    )
    scaling = Choice(
        "own",
        {"own": "The series' own", "ittc-1978": "ITTC-1978"},
        label="Scaled by",
        doc="Only the B-series has terms of its own. Holtrop's propulsion factors were made with ITTC-1978.",
    )
    allowable_stress_mpa = Quantity(
        None,
        bounds=(1, 1000),
        softbounds=(20, 120),
        step=1,
        label="Allowable stress",
        doc="At the blade's root. Empty means an assumed 50 MPa, of the order that is allowed in bronze.",
    )
    material = Choice(
        "nickel-aluminium-bronze",
        {"nickel-aluminium-bronze": "Nickel-aluminium bronze", "manganese-bronze": "Manganese bronze"},
        label="Material",
        doc="It counts only for the least thickness of the blades.",
    )
    rake_deg = Quantity(
        None,
        bounds=(0, 30),
        step=0.5,
        label="Rake",
        doc="Aft. It counts only for the least thickness and for drawings. Empty means the series' own.",
    )
    table = OptionalPart(
        OpenWaterTable,
        label="Open-water table",
        doc="The propeller's own curves. The series then supplies only the effect of a change of pitch or area.",
    )

    @classmethod
    def _completed(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        table = values["table"]
        ratios = {name: values[name] for name in ("pitch_ratio", "area_ratio") if table and not getattr(table, name)}
        return {"table": table.copy(**ratios)} if ratios else {}

    @property
    def has_pitch(self) -> bool:
        """A drive with a pitch has a place on the Bp chart and on Burrill's diagram, and can be given another."""
        return True

    @property
    def family(self) -> Series:
        """The series' coefficients and tested ranges."""
        return SERIES[self.series]

    @property
    def tested(self) -> Tested:
        """The area and pitch ratios that the series tested with this number of blades."""
        return self.family.tested(self.blades)

    @property
    def designation(self) -> str:
        """The propeller's name within its series, such as B4-55."""
        return self.family.designation(self.blades, self.area_ratio)

    @property
    def pitch_angle_deg(self) -> float:
        """The indicated pitch angle at 0.7 R. Setting it sets `pitch_ratio`, and turns controllable blades."""
        return float(self.angle_at(self.pitch_ratio))

    @pitch_angle_deg.setter
    def pitch_angle_deg(self, angle: float) -> None:
        self.enter("pitch_ratio", float(self.pitch_at(_angle_field(self.pitch_offset_deg).clean(angle))))

    @property
    def pitch_m(self) -> float:
        """The pitch at 0.7 R. Setting it sets `pitch_ratio`."""
        return self.pitch_ratio * self.diameter_m

    @pitch_m.setter
    def pitch_m(self, pitch: float) -> None:
        self.pitch_ratio = _PITCH.clean(pitch) / self.diameter_m

    @property
    def angle_bounds(self) -> tuple[float, float]:
        """The possible pitch angles, in degrees."""
        return _angle_field(self.pitch_offset_deg).bounds

    @property
    def settings(self) -> tuple[float, float]:
        """The pitch ratios to choose among: the tested ones, and for controllable blades finer ones too."""
        low, high = self.tested.pitch_ratio
        return (self.family.finest_turn if self.controllable_pitch else low), high

    def enter(self, name: str, value: Any) -> None:
        if name == "pitch_m":
            self.enter("pitch_ratio", _PITCH.clean(value) / self.diameter_m)
        elif name == "pitch_ratio" and self.controllable_pitch:
            self.turn_to(value)
            self.assumed = [each for each in self.assumed if each != name]
        else:
            super().enter(name, value)

    def inputs(self) -> dict[str, Field[Any]]:
        angle = _angle_field(self.pitch_offset_deg)
        size = {"diameter_m": self.field("diameter_m"), "pitch_m": _PITCH}
        return {"pitch_ratio": self.field("pitch_ratio"), "pitch_angle_deg": angle} | size | self.fields()

    def unused(self) -> list[str]:
        return ["scaling"] * (not self.full_scale) + ["design_pitch_ratio"] * (not self.controllable_pitch)

    def angle_at(self, pitch_ratio: Real) -> Array:
        """The indicated angle at a pitch ratio, in degrees."""
        return np.asarray(np.degrees(pitch_angle_at(pitch_ratio)) + self.pitch_offset_deg)

    def pitch_at(self, angle_deg: Real) -> Array:
        """The pitch ratio at an indicated angle."""
        return pitch_ratio_at(np.radians(angle_deg - self.pitch_offset_deg))

    def turn_to(self, pitch_ratio: float) -> None:
        """Set another pitch on the same blades, which keep the pitch that they were shaped for."""
        if pitch_ratio != self.pitch_ratio:
            self.update(pitch_ratio=pitch_ratio, design_pitch_ratio=self.design_pitch_ratio or self.pitch_ratio)

    def screw(
        self, *, diameter: Real | None = None, area_ratio: Real | None = None, pitch_ratio: Real | None = None
    ) -> Screw:
        """This propeller for the solver, or an array of propellers that differ from it.

        With controllable pitch, another pitch alone means these blades turned; another size means other blades.
        """
        turning = self.controllable_pitch and diameter is None and area_ratio is None
        return Screw(
            self.family,
            self.blades,
            self.diameter_m if diameter is None else diameter,
            self.area_ratio if area_ratio is None else area_ratio,
            self.pitch_ratio if pitch_ratio is None else pitch_ratio,
            self.table,
            self.full_scale,
            self.scaling == "own",
            (self.design_pitch_ratio or self.pitch_ratio) if turning else None,
            self.immersion_m if self.thrust_breakdown else None,
        )

    def curves(self, pitch_ratio: Real | None = None) -> Curves:
        """The open-water curves at the present pitch, or at others."""
        return self.screw(pitch_ratio=pitch_ratio).curves()

    def open_water(
        self, j: ArrayLike | None = None, *, reynolds_number: float | None = None, sigma: float | None = None
    ) -> pd.DataFrame:
        """KT, KQ and efficiency at each advance ratio; by default from rest to zero thrust.

        A ducted propeller also has `ktn` and `nozzle_share`, the nozzle's part of the thrust. A `reynolds_number`, of
        the chord at 0.75 R, asks for the curves at full scale; only the B-series' depend on its value. With `sigma`,
        Burrill's cavitation number, the curves have the loss to cavitation, and `thrust_loss_percent` says how much.
        """
        screw = self.screw() if reynolds_number is None else replace(self.screw(), full_scale=True)
        reynolds = MODEL_REYNOLDS if reynolds_number is None else number("reynolds_number", reynolds_number, above=0)
        curves = screw.curves(reynolds)
        end = float(curves.zero_thrust())
        ratios = np.linspace(0, end, 41)[:-1] if j is None else number_list("j", j)
        point, losses = curves.at(ratios), {}
        on_loss: list[Note] = []
        if sigma is not None:
            loss, on_loss = self._loss(curves, point, number("sigma", sigma))
            point, losses = loss.taken_from(point), {"thrust_loss_percent": 100 * loss.thrust + 0 * point.j}
        notes = Notes(
            [
                *on_loss,
                *screw.notes(ratios),
                screw.scale_note(reynolds),
                Note(f"the curves are those for a Reynolds number of {MODEL_REYNOLDS:,.0f}", reynolds < MODEL_REYNOLDS),
                Note("at model scale: give a reynolds_number", screw.follows_reynolds and reynolds_number is None),
                Note(f"no thrust beyond J = {end:.3f}, where the curves end", ratios > end, out_of_range=True),
                Note("the series' fit gives no possible value here", np.isnan(point.j) & (ratios <= end)),
            ]
        )
        notes.warn()
        nozzle = {"ktn": curves.ktn(point.j), "nozzle_share": curves.ktn(point.j) / point.kt} if curves.ktn else {}
        columns = point._asdict() | {"j": ratios} | nozzle | losses
        return pd.DataFrame(columns | {"notes": notes.column(ratios.shape)})

    def _loss(self, curves: Curves, point: Point, sigma: float) -> tuple[Loss, list[Note]]:
        if not self.thrust_breakdown:
            return Loss(np.zeros(()), np.zeros(())), [Note("thrust_breakdown is off, so sigma changes nothing")]
        screw = self.screw()
        loss = screw.breakdown.loss(point.j, sigma, point.kt, point.kq, curves.ktn(point.j) if curves.ktn else 0.0)
        return loss, screw.loss_notes(point.j, sigma, point.kt, loss.thrust > 0)
