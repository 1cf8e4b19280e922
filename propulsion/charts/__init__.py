"""Charts of a ship, as HoloViews overlays."""

from .gallery import (
    blade,
    bp,
    burrill,
    design,
    fuel,
    load_diagram,
    open_water,
    pitch_study,
    ranges,
    resistance,
    sato,
    speed_power,
    towing,
)

__all__ = [
    "blade",
    "bp",
    "burrill",
    "design",
    "fuel",
    "load_diagram",
    "open_water",
    "pitch_study",
    "ranges",
    "resistance",
    "sato",
    "speed_power",
    "towing",
]
