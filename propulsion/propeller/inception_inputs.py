"""What the start of cavitation depends on, beyond the propeller's main particulars."""

from ..model import Model
from ..model.fields import Choice, Quantity
from .inception import BUMPS
from .sections import NACA


class InceptionInputs(Model):
    """The blades' sections and finish, and the flow that they meet. They count only for the inception of cavitation."""

    section = Choice(
        "series",
        {"series": "The series' own"} | NACA,
        label="Sections",
        doc="A NACA section keeps the series' chord, thickness and lift.",
    )
    nose_radius_factor = Quantity(
        None,
        bounds=(0.02, 1),
        softbounds=(0.05, 0.6),
        step=0.01,
        label="Nose radius factor",
        doc="The nose's radius over chord × (t/c)². Empty means an assumed 0.2, with 0.1 to 0.45 in the range.",
    )
    camber_ratio = Quantity(
        None,
        bounds=(0, 0.1),
        softbounds=(0, 0.05),
        step=0.001,
        label="Camber f/c",
        doc="Of a NACA section, at every radius. Empty means that each is cambered for its lift at the ship's speed.",
    )
    wake = Choice(
        "survey",
        {"survey": "Survey, or else typical", "typical": "Typical (constructed)", "uniform": "Uniform"},
        label="Wake",
        doc="How the inflow varies over the disc. Its mean is always the ship's own.",
    )
    shaft_inclination_deg = Quantity(
        None,
        bounds=(0, 30),
        softbounds=(0, 16),
        step=0.5,
        label="Shaft inclination",
        doc="To the flow. Empty means a planing hull's shaft angle, and otherwise 0.",
    )
    blade_roughness_um = Quantity(
        None,
        bounds=(0, 3000),
        softbounds=(0, 300),
        step=1,
        label="Blade roughness",
        doc="As a size of sand grain. 0 means a smooth wall in turbulent flow, and empty means ideal flow.",
    )
    bump = Choice(
        "none",
        {"none": "No bump"} | {name: bump.title for name, bump in BUMPS.items()},
        label="Single bump",
        doc="One flaw on the back, taken at whichever radius it does most harm.",
    )
    bump_height_mm = Quantity(
        0.5, bounds=(0.001, 50), softbounds=(0.05, 3), step=0.05, label="Bump's height", doc="Or a slot's size."
    )
    bump_position = Quantity(
        0.3, bounds=(0.01, 0.95), step=0.01, label="Bump's place", doc="As a share of the chord from the nose."
    )
    air_content_percent = Quantity(
        0.0,
        bounds=(0, 150),
        softbounds=(0, 100),
        step=1,
        label="Dissolved air",
        doc="Of saturation. Above 0, the speeds are those at which air comes out, ahead of vapour.",
    )

    def unused(self) -> list[str]:
        of_other_sections = "camber_ratio" if self.section == "series" else "nose_radius_factor"
        return [of_other_sections, *(["bump_height_mm", "bump_position"] if self.bump == "none" else [])]
