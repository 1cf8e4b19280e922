"""The pages, in the order of their tabs."""

from .base import Page
from .curves import OpenWaterPage, SpeedPage
from .desk import DeskPage
from .duty import DutyPage

PAGES: tuple[type[Page], ...] = (DeskPage, DutyPage, OpenWaterPage, SpeedPage)
