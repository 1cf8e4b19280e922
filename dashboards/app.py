"""The whole dashboard: the toolbar, the inputs at the side, and one page at a time."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any
from urllib.parse import quote

import panel as pn
from bokeh.themes import Theme
from panel.util.parameters import edit_readonly

from ..answers import Answer
from ..drawing.notebook import send_scripts_from_kernel
from ..errors import InputError, suggest
from ..files.cases import load_example
from ..model import expect
from ..ship import Ship
from ..studies.finding import Finding
from ..studies.other_methods import opinions, take_method
from .components.button import button
from .components.form import Form
from .components.lifeline import GREYED_WHEN_LOST, Lifeline
from .components.navigation import Navigation
from .components.readout import Readout
from .components.resources import asset
from .components.shown import ShownRow, WhileShown
from .components.toolbar import Toolbar
from .exports import exports
from .following import FOLLOWERS
from .material import MATERIAL, pmui
from .memory import Remembered
from .pages import PAGES, SETTINGS, page_for
from .pages.base import Page
from .pages.duty import open_duty
from .pages.new import start_new
from .pages.projector import LECTURE, ProjectorPage
from .pages.working import WorkingPage
from .seat import Seat
from .workbench import Workbench

_THEME = {"palette": {"primary": {"main": "#24557a"}}}
# A propeller. It is part of the page, because Panel serves no icon under a prefix.
_ICON = "data:image/svg+xml," + quote(
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-8 -8 16 16' fill='#24557a'>"
    + "".join(f"<ellipse cy='-4' rx='2.6' ry='4' transform='rotate({angle})'/>" for angle in (0, 120, 240))
    + "</svg>"
)
_HEAD_START_MS = 200  # The server is then done with handing out the scripts.
_LEFT_ALONE = ["Axis", "Grid", "Legend", "Plot", "Title"]
_STACK, _WRAP = asset("stack.css"), asset("wrap.css")
_COMPACT = {
    "& .MuiToolbar-root": {"minHeight": "44px", "height": "44px", "m": 0},
    "& .MuiAppBar-root": {"boxShadow": "none"},
}


class Frame(WhileShown, pmui.Page):  # type: ignore[misc]
    """A Material page that leaves the charts alone. The stock one restyles what the document's theme does not name."""

    def __init__(self, bench: Workbench, **options: Any) -> None:
        super().__init__(busy_indicator=None, design=MATERIAL, **options)
        self._bench = bench
        # Left linked, this flag follows the whole server's, and each flip walks every model of every open tab.
        with edit_readonly(self):
            self.busy = False

    def _get_model(self, *args: Any, **options: Any) -> Any:
        """Inside the user's own layout it is no root, and must be told so here."""
        model = super()._get_model(*args, **options)
        model.data._custom_theme = _LEFT_ALONE
        return model

    def get_root(self, doc: Any = None, comm: Any = None, preprocess: bool = True) -> Any:
        if doc is not None:
            doc.theme = Theme(json={"attrs": {name: {} for name in _LEFT_ALONE}})
        return super().get_root(doc, comm, preprocess)


class Dashboard(pn.viewable.Viewer):
    """One ship on all the pages."""

    def __init__(
        self, ship: Ship, query: Mapping[str, str] | None = None, seat: Seat | None = None, **layout: Any
    ) -> None:
        """`query` is that of a served page's address."""
        super().__init__()
        self.bench = Workbench(ship, SETTINGS, served=query is not None, seat=seat)
        self._offered = {title: page for title, page in PAGES.items() if page.is_offered(self.bench)}
        self.bench.followers += FOLLOWERS
        if query:
            self.bench.page = query["page"] if query.get("page") in self._offered else self.bench.page
            self.bench.follow(query)
        self.toolbar = Toolbar(self.bench, partial(start_new, self.bench), partial(open_duty, self.bench), self.go_to)
        self.readout = Readout()
        self.lifeline = Lifeline(self.bench, self._resume) if self.bench.served else None
        self._way_back = button(
            self.bench, "Back to your ship", self.bench.go_back, variant="contained", color="warning"
        )
        self._take_method = button(self.bench, "", self.take_method, variant="contained")
        menus = [{"title": title, "menu": page.menu, "about": page.__doc__} for title, page in self._offered.items()]
        self.navigation = Navigation(pages=menus, height=32, sizing_mode="stretch_width", margin=(0, 8))
        self.form = Form(self.bench)
        self._has_inputs = True
        self._last_subject: Page | None = None
        self._pages: dict[type[Page], tuple[Page, Any]] = {}
        self._side = pn.Column(self.form, sizing_mode="stretch_width", margin=0)
        self._actions = pn.Row(margin=(0, 4), stylesheets=[_WRAP])
        self._body = pn.Column(sizing_mode="stretch_both", margin=(0, 4, 2, 0), min_height=480, stylesheets=[_STACK])
        bar = pn.Row(
            self.navigation, self._actions, height=34, sizing_mode="stretch_width", margin=0, stylesheets=[_WRAP]
        )
        main = [bar, self.readout, self._body, *([self.lifeline] if self.lifeline else [])]
        self.view = Frame(
            self.bench,
            title="Propulsion",
            favicon=_ICON,
            header=[self.toolbar],
            sidebar=[self._side],
            sidebar_width=335,
            sidebar_variant="persistent",
            main=[
                pn.Column(*main, sizing_mode="stretch_both", margin=0, styles=GREYED_WHEN_LOST, stylesheets=[_STACK])
            ],
            theme_config=_THEME,
            theme_toggle=False,
            dark_theme=False,
            site_url="",
            sx=_COMPACT,
            stylesheets=[asset("frame.css")],
            **layout,
        )
        self.bench.listen(self._refresh)
        self.bench.give_up = self._give_up
        self.navigation.param.watch(lambda event: self.go_to(event.new), "value")
        self.readout.when_stale(self._draw_anew)
        self.readout.on_msg(self._explain)
        document = pn.state.curdoc
        if document and document.session_context:  # The browser reads its scripts while the charts are being made.
            document.add_timeout_callback(self.draw_first, _HEAD_START_MS)
        else:
            self.draw_first()

    def draw_first(self) -> None:
        """Draw the page, unless that has been done."""
        if not self._pages:
            self.bench.redraw(keep_message=True)

    def go_to(self, title: str) -> None:
        """Show a page that the browser asks for."""
        if title != self.bench.page and title in self._offered:
            self.open(title)

    def _resume(self, before: Remembered) -> None:
        with self.bench.change():
            self.bench.resume(before)
            if self.bench.view:  # Pages read it when they are made. Without any, the charts need not be sent again.
                self._pages.clear()
            subject = str(self.bench.view.get("explained"))
            if self.bench.page == WorkingPage.title and subject in self._offered:
                self.bench.page = subject
                self.open(WorkingPage.title)

    def _explain(self, event: Any) -> None:
        if name := event.data.get("explain"):
            self.open(WorkingPage.title, name)

    def open(self, title: str, step: str = "") -> None:
        """Show a page. The working explains the last page that had a subject, and scrolls to `step`."""
        with self.bench.change():
            self._note_subject(self.page)
            self.bench.page = title
            if isinstance(page := self.page, WorkingPage):
                page.came_from = self._last_subject
                page.sheet.step, self.bench.view["explained"] = step, getattr(page.came_from, "title", "")

    def _note_subject(self, page: Page) -> None:
        if page.reports and not isinstance(page, WorkingPage):
            self._last_subject = page

    def take_method(self) -> None:
        """Give the hull the resistance method that suits it better."""
        if better := opinions(self.bench.assessment).better:
            with self.bench.change():
                take_method(self.bench.ship, better)

    def _offers(self, page: Page) -> list[Any]:
        offers = [self._way_back] if self.bench.replaced else []
        better = opinions(self.bench.assessment).better if page.suggests_a_method() else None
        if better is not None:
            self._take_method.label = f"Use {better.resistance.title}"
            offers.append(self._take_method)
        return [*offers, *page.actions]

    def _draw_anew(self) -> None:
        self._pages.clear()
        self.form = Form(self.bench)
        self.bench.redraw()

    def __panel__(self) -> Any:
        return self.view

    def _open_page(self) -> tuple[Page, Any]:
        if self.bench.page not in self._offered:
            self.bench.page = "Desk"
        kind = page_for(self.bench.page, self.bench.ship.drive)
        if kind not in self._pages:
            page = kind(self.bench)
            self._pages[kind] = page, page.layout()
        return self._pages[kind]

    @property
    def page(self) -> Page:
        """The page that is shown."""
        return self._open_page()[0]

    def _refresh(self) -> None:
        page, layout = self._open_page()
        self.navigation.value = self.bench.page
        self.readout.large = page.large
        page.refresh(self.readout)
        groups = page.groups()
        self.form.display(groups, page.large, page.charts.values())
        if bool(groups) != self._has_inputs:  # Otherwise the side stays as the user has set it.
            self.view.sidebar_open = self._has_inputs = bool(groups)
        self.toolbar.display(exports(self.bench, page), page.shown_for.subject())
        for box, content in ((self._side, [self.form]), (self._actions, self._offers(page)), (self._body, [layout])):
            if list(box) != content:
                box[:] = content
        if self.lifeline:
            self.lifeline.display()

    def _give_up(self) -> None:
        """No figure or chart of an earlier state stays, and the controls still lead away."""
        self._actions[:], self._body[:] = [], []
        self.navigation.value = self.bench.page
        self.readout.display([], {}, [Finding("bad", self.bench.message)], self.bench.units)
        self.form.display([], large=False)
        self.toolbar.display({}, Answer(self.bench.ship))
        if self.lifeline:
            self.lifeline.display()


class OneChart(pn.viewable.Viewer):
    """The projector's page by itself and in usual type, for a notebook's cell."""

    def __init__(self, ship: Ship, chart: str, sliders: Sequence[str] | None, height: int) -> None:
        super().__init__()
        self.bench = Workbench(ship, ProjectorPage.settings)
        LECTURE.of(self.bench).choose(ship, chart, sliders)
        self.view = ShownRow(self.bench, height=height, sizing_mode="stretch_width", stylesheets=[_STACK])
        self.bench.listen(self._refresh)
        self.bench.give_up = self._give_up
        self._build()

    def _give_up(self) -> None:
        self.readout.display([], {}, [Finding("bad", self.bench.message)], self.bench.units)

    def _build(self) -> None:
        self.page, self.form, self.readout = ProjectorPage(self.bench), Form(self.bench), Readout()
        self.page.large = self.page.explained = False
        self.readout.when_stale(self._build)
        self._refresh()
        main = pn.Column(self.readout, self.page.layout(), sizing_mode="stretch_both", margin=0, stylesheets=[_STACK])
        self.view[:] = [pn.Column(self.form, width=320, margin=0), main]

    def _refresh(self) -> None:
        self.page.refresh(self.readout)
        self.form.display(self.page.groups(), large=False, charts=self.page.charts.values())

    def __panel__(self) -> Any:
        return self.view


def dashboard(
    ship: Ship | None = None,
    *,
    page: str = "Desk",
    chart: str | None = None,
    sliders: Sequence[str] | None = None,
    height: int | None = None,
) -> Any:
    """The dashboard for a notebook cell, linked both ways with `ship`; by default with the first example.

    It opens on the `page` of that title. Given a `chart`, such as ``"bp"``, it shows only that chart, with the key
    figures and the `sliders` of those names, such as ``["pitch_ratio", "speed_knots"]``.
    """
    ship = load_example() if ship is None else expect("ship", ship, Ship)
    if page not in PAGES:
        raise InputError(f"There is no page {page!r}. {suggest(page, PAGES)}")
    send_scripts_from_kernel()
    if chart or sliders:
        return OneChart(ship, chart or "bp", sliders, height or 600).view
    board = Dashboard(ship, height=height or 780, sizing_mode="stretch_width")
    board.open(page)
    return board.view
