"""Charts of a ship, as HoloViews overlays."""

from .gallery import (
    blade,
    bp,
    burrill,
    combinator,
    design,
    fuel,
    load_diagram,
    open_water,
    pitch_study,
    pitch_trial,
    ranges,
    resistance,
    sato,
    speed_power,
    towing,
    turned_blade,
)

__all__ = [
    "blade",
    "bp",
    "burrill",
    "combinator",
    "design",
    "fuel",
    "load_diagram",
    "open_water",
    "pitch_study",
    "pitch_trial",
    "ranges",
    "resistance",
    "sato",
    "speed_power",
    "towing",
    "turned_blade",
]
