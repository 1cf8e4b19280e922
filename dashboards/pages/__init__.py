"""The pages, in the order of their tabs."""

from .base import OtherDrivePage, Page
from .concept import ConceptPage
from .design import ComparePage, DesignPage
from .desk import DeskPage
from .duty import DutyPage
from .engine import EnginePage, TowingPage
from .hull import HullPage
from .inception import InceptionPage
from .join import JoinPage
from .lines import LinesPage
from .marking import MarkingPage
from .new import NewPage
from .pitch import CombinatorPage, PitchPage, TurnedBladePage
from .practice import PracticePage
from .projector import ProjectorPage
from .reference import BlankPage, GlossaryPage
from .repitch import RepitchPage
from .sato import SatoPage
from .sheets import SheetsPage
from .single_charts import BladePage, OpenWaterPage, SpeedPage
from .tables import TablesPage
from .tank import TankPage
from .trade import TradePage
from .trials import TrialsPage
from .validation import ValidationPage
from .variants import VariantsPage
from .waterjet import JetDesignPage, JetDeskPage, RivalsPage
from .waterjet_runs import JetTestPage
from .working import WorkingPage

_IN_ORDER: tuple[type[Page], ...] = (
    DeskPage,
    NewPage,
    ConceptPage,
    HullPage,
    LinesPage,
    SpeedPage,
    EnginePage,
    TowingPage,
    TradePage,
    VariantsPage,
    RepitchPage,
    JetDesignPage,
    RivalsPage,
    DutyPage,
    DesignPage,
    ComparePage,
    OpenWaterPage,
    BladePage,
    InceptionPage,
    SatoPage,
    TurnedBladePage,
    CombinatorPage,
    TablesPage,
    TankPage,
    TrialsPage,
    PitchPage,
    JetTestPage,
    PracticePage,
    ProjectorPage,
    JoinPage,
    SheetsPage,
    MarkingPage,
    BlankPage,
    GlossaryPage,
    ValidationPage,
    WorkingPage,
)
PAGES = {page.title: page for page in _IN_ORDER}
SETTINGS = list(dict.fromkeys(setting for page in _IN_ORDER for setting in page.settings))


def page_for(title: str, drive: str) -> type[Page]:
    """The page of a title, for a ship with this drive."""
    pages: tuple[type[Page], ...] = (*_IN_ORDER, JetDeskPage)
    fitting = (page for page in pages if page.title == title and page.drive in ("", drive))
    return next(fitting, OtherDrivePage)
