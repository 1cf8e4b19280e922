"""A chart as a PNG or SVG file."""

from typing import Literal

from ..errors import InputError, suggest
from ..model.fields import numbers
from .chart import Chart

FORMS = ("png", "svg")


def picture(chart: Chart, form: Literal["png", "svg"], size_mm: tuple[float, float] = (180, 120)) -> bytes:
    """The chart as a file of this width and height. An SVG keeps its text as text, and can stand inside a page."""
    if form not in FORMS:
        raise InputError(f"form cannot be {form!r}. {suggest(form, FORMS)}")
    size = numbers("size_mm", size_mm, least=60, most=1200)
    if size.shape != (2,):
        raise InputError(f"size_mm must be a width and a height, not {size_mm!r:.80}.")
    from .matplotlib_figure import draw  # Matplotlib is slow to load, and only pictures need it.

    return draw(chart, form, float(size[0]), float(size[1]))


def pdf_page(chart: Chart, size_mm: tuple[float, float]) -> bytes:
    """The chart as one PDF page of this width and height, with a margin that a printer can leave."""
    from .matplotlib_figure import draw

    return draw(chart, "pdf", *size_mm, margin_mm=10)
