"""What a propeller design is asked to achieve, and the limits that it must keep."""

from collections.abc import Mapping
from typing import Any, TypedDict

from numpy.typing import ArrayLike

from ...errors import InputError
from ...model import Model
from ...model.fields import Choice, Flag, Quantity, ShortList
from ...propeller.model import Propeller

OWN, NO_LIMIT = "own", "none"
_MOST_GEARS = 20

_CAVITATION = {name: title for title, name in Propeller.field("cavitation_limit").names.items()}


class DesignArguments(TypedDict, total=False):
    """The fields of `DesignLimits`, as keyword arguments."""

    max_diameter_m: float | None
    cavitation_limit: str | None
    max_tip_speed_m_s: float | None
    light_running_margin: float | None
    speed_knots: float | None
    area_ratio: float | None
    gear_ratios: ArrayLike | None
    free_gear_ratio: bool


class DesignLimits(Model):
    """The aim and the limits of a design. An empty limit is lifted."""

    called = "Brief"

    max_diameter_m = Quantity(
        None, bounds=(0.05, 15), step=0.01, label="Greatest diameter", doc="What the aperture and the draught allow."
    )
    cavitation_limit = Choice(
        OWN,
        {OWN: "The propeller's own", **_CAVITATION, NO_LIMIT: "None"},
        label="Cavitation limit",
        doc="The line of Burrill's diagram, or Keller's formula, that the blade area must meet.",
    )
    max_tip_speed_m_s = Quantity(
        None,
        bounds=(1, 200),
        softbounds=(20, 70),
        label="Greatest tip speed",
        doc="π n D, which sets noise and erosion.",
    )
    light_running_margin = Quantity(
        None,
        bounds=(-0.2, 0.3),
        softbounds=(0, 0.1),
        label="Light running",
        doc="The margin on rpm at rated power. Empty means that the propeller takes the design load at rated rpm.",
    )
    speed_knots = Quantity(
        None,
        bounds=(0.1, 150),
        step=0.05,
        label="Design speed",
        doc="Design for the least power at this speed, which with no light running margin is made at the rated rpm. "
        "Empty means the top speed at the design load.",
    )
    area_ratio = Quantity(
        None, bounds=(0.1, 2), softbounds=(0.3, 1.2), label="Fixed area ratio", doc="Empty lets the design choose it."
    )
    gear_ratios = ShortList(
        None, label="Gear ratios", doc="Those on offer, such as 2.5 3 3.5. Empty means the engine's own."
    )
    free_gear_ratio = Flag(False, label="Any gear ratio", doc="Let the design choose the propeller's rpm freely.")

    @classmethod
    def _check(cls, values: Mapping[str, Any]) -> None:
        ratios = values["gear_ratios"] or ()
        if len(ratios) > _MOST_GEARS or not all(0.1 <= ratio <= 100 for ratio in ratios):
            raise InputError(
                f"gear_ratios must be up to {_MOST_GEARS} numbers from 0.1 to 100, not {list(ratios)!r:.80}."
            )
        if ratios and values["free_gear_ratio"]:
            raise InputError("Give gear_ratios or free_gear_ratio, not both.")

    @classmethod
    def of(cls, limits: DesignArguments) -> "DesignLimits":
        """The brief in the keyword arguments of a design, where None lifts the cavitation limit too."""
        lifted = {"cavitation_limit": NO_LIMIT} if limits.get("cavitation_limit", OWN) is None else {}
        given: dict[str, Any] = {**limits, **lifted}
        return cls(**given)

    def cavitation(self, propeller: Propeller) -> str | None:
        """The name of the cavitation limit in force."""
        return {OWN: propeller.cavitation_limit, NO_LIMIT: None}.get(self.cavitation_limit, self.cavitation_limit)
