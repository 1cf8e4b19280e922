import inspect
import os

import pytest
from hypothesis import HealthCheck, settings

import propulsion as pr

from . import harness

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that starts a browser, a server or a kernel is slow."""
    for item in items:
        if {"browser", "room", "installed"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def no_fault_on_a_page(request, caplog):
    """A page logs its faults and carries on, so they must be looked for. A test that expects one asks for `caplog`."""
    yield
    faults = [record for record in caplog.get_records("call") if record.name == "propulsion" and record.exc_info]
    if faults and "caplog" not in inspect.signature(getattr(request, "function", None) or (lambda: None)).parameters:
        raise faults[0].exc_info[1]


@pytest.fixture
def ship():
    return pr.load_example("morita-3000ps")


@pytest.fixture
def trawler():
    return pr.load_example("tenyo-maru")


@pytest.fixture(scope="module")
def browser():
    try:
        with harness.chromium() as launched:
            yield launched
    except harness.NoBrowser as reason:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(reason))


@pytest.fixture(scope="session")
def server():
    with harness.dashboard() as running:
        yield running


@pytest.fixture
def tab(browser, server):
    """The desk in a new tab. The test fails on a console error, an outside request or a traceback in the server."""
    logged = len(server.log.read_text())
    opened = harness.Tab(browser, server.url)
    yield opened
    problems = list(opened.problems)
    opened.page.close()
    assert problems == []
    assert "Traceback" not in server.log.read_text()[logged:]
