"""The markers that mean the same on every chart."""

from ..drawing import style

SHIP = style.marker(style.ACCENT)
OPTIMUM = style.marker(style.GREEN, "square", 15)
DESIGN = style.marker(style.INK, "square", 12)
