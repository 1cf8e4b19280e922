"""Charts of a ship, as HoloViews overlays."""

from .gallery import bp, burrill, open_water, pitch_study, speed_power

__all__ = ["bp", "burrill", "open_water", "pitch_study", "speed_power"]
