"""The pages, in the order of their tabs."""

from .base import Page
from .curves import BladePage, OpenWaterPage, SpeedPage
from .design import ComparePage, DesignPage
from .desk import DeskPage
from .duty import DutyPage
from .engine import EnginePage, TowingPage
from .hull import ConceptPage, HullPage
from .pitch import CombinatorPage, PitchPage, TurnedPage
from .sato import SatoPage
from .tables import TablesPage
from .working import WorkingPage

_IN_ORDER: tuple[type[Page], ...] = (
    DeskPage,
    OpenWaterPage,
    SpeedPage,
    ConceptPage,
    HullPage,
    EnginePage,
    TowingPage,
    DutyPage,
    DesignPage,
    ComparePage,
    BladePage,
    SatoPage,
    TurnedPage,
    CombinatorPage,
    TablesPage,
    PitchPage,
    WorkingPage,
)
PAGES = {page.title: page for page in _IN_ORDER}
