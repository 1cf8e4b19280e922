"""One section of the blade at one place in its turn, at the ship's own speed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model import Model
from ...model.fields import Notched
from ...numerics import Array, spans
from ...propeller.panel_method import BACK_SHEET, BUBBLE, FACE_SHEET, NOSE, TAIL
from ...propeller.sections import RADII
from .disc import Disc
from .inflow import ANGLES_DEG
from .speeds import Place


class View(Model):
    """Which section is shown, and where the blade stands. Each moves to the nearest that is computed."""

    blade_angle_deg = Notched(
        0.0,
        bounds=(0, 360),
        softbounds=(0, 360),
        step=5,
        label="Blade position",
        doc="From the top, in the direction in which it turns; to the nearest 5°.",
    )
    radius_ratio = Notched(
        0.8,
        bounds=(0.3, 0.9),
        softbounds=(0.3, 0.9),
        step=0.1,
        label="Section at r/R",
        doc="That of the bucket and of the pressure; to the nearest tenth.",
    )

    @property
    def place(self) -> Place:
        """On the disc."""
        radius = int(np.abs(RADII - self.radius_ratio).argmin())
        return Place(radius, int(np.searchsorted(ANGLES_DEG, self.blade_angle_deg % 360)))


@dataclass(frozen=True)
class Chord:
    """The pressure along one section, on a disc that has one speed."""

    disc: Disc
    place: Place

    def of(self, values: Array) -> float:
        """One of the disc's quantities, here."""
        return float(values[0, self.place.radius, self.place.angle])

    @cached_property
    def _speeds(self) -> list[tuple[Array, Array]]:
        """For the back and the face: positions from the nose, and the signed speeds at them."""
        panels = self.disc.buckets[self.place.radius].panels
        speed = panels.speed(panels.angle_for(self.of(self.disc.flow.lift)))
        nodes = np.flatnonzero(panels.x <= TAIL)
        back, face = nodes[nodes <= panels.nose][::-1], nodes[nodes >= panels.nose]
        return [(panels.x[side], speed[side]) for side in (back, face)]

    @property
    def sides(self) -> list[tuple[Array, Array]]:
        """For the back and the face: positions from the nose, and the suction −Cp at them."""
        return [(position, speed**2 - 1) for position, speed in self._speeds]

    @cached_property
    def bump(self) -> tuple[float, float] | None:
        """The bump's position, and the suction at which the bare wall would cavitate as soon as it does."""
        flow = self.disc.flow
        if not self.disc.bump_kind:
            return None
        wall = self.of(flow.on_the_wall(0.0))
        return flow.ship.inception.bump_position, (self.of(self.disc.bump_sigma(flow.lift)) - wall) / (1 + wall)

    def cavities(self) -> list[tuple[str, float, float]]:
        """The kind, the start and the end of each stretch of the chord that is below vapour pressure."""
        bearable = self.of(self.disc.flow.bearable_suction)
        found = []
        for position, speed in self._speeds:
            for start, end in spans(position, speed**2 - 1 - bearable):
                # A peak wraps round the nose, so the way that the water goes tells whose it is.
                sheet = BACK_SHEET if np.interp(start, position, speed) > 0 else FACE_SHEET
                found.append((sheet if start <= NOSE else BUBBLE, start, end))
        if self.bump and self.bump[1] > bearable:
            found.append((self.disc.bump_kind, self.bump[0], self.bump[0]))
        return found
