"""Charts of a ship, as HoloViews overlays."""

from .gallery import blade, bp, burrill, design, open_water, pitch_study, sato, speed_power

__all__ = ["blade", "bp", "burrill", "design", "open_water", "pitch_study", "sato", "speed_power"]
