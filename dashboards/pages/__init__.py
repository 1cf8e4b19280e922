"""The pages, in the order of their tabs."""

from .base import Page
from .curves import BladePage, OpenWaterPage, SpeedPage
from .design import ComparePage, DesignPage
from .desk import DeskPage
from .duty import DutyPage
from .sato import SatoPage
from .working import WorkingPage

PAGES: tuple[type[Page], ...] = (
    DeskPage,
    DutyPage,
    OpenWaterPage,
    SpeedPage,
    BladePage,
    SatoPage,
    DesignPage,
    ComparePage,
    WorkingPage,
)
