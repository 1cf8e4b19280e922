"""The names and paths that a server answers to, and the manual's set-up of nginx. All on loopback."""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect
from propulsion.dashboards.origins import Origin

from propulsion.cli import main

from ..harness import Tab, dashboard, free_port, wait_for
from ..student import CODE, classroom, private_addresses
from ..test_docs import ROOT
from .test_connection import notice, saved, shows


@pytest.mark.parametrize(
    ("text", "entries", "path"),
    [
        ("lab.example.edu:80", ["lab.example.edu:80"], ""),
        ("lab.example.edu", ["lab.example.edu:80"], ""),
        ("http://localhost:8080", ["localhost:8080"], ""),
        ("lab.example.edu:443", ["lab.example.edu:443", "lab.example.edu:80"], ""),
        (
            "HTTPS://lab.example.edu/naval/ships/?page=Desk",
            ["lab.example.edu:443", "lab.example.edu:80"],
            "/naval/ships",
        ),
        ("*.example.edu:8080", ["*.example.edu:8080"], ""),
        ("*", ["*"], ""),
    ],
)
def test_an_origin_is_a_url_or_a_host(text, entries, path):
    assert (Origin.of(text).for_bokeh(), Origin.of(text).path) == (entries, path)


@pytest.mark.parametrize(
    "options", [["--origin", "ftp://lab"], ["--origin", "lab:eighty"], ["--origin", ""], ["--prefix", "/a b"]]
)
def test_a_wrong_one_is_refused_by_name(options, capsys):
    assert main(["serve", "--classroom", "--address", "127.0.0.1", *options]) == 2
    assert f"{options[0]} must be like" in capsys.readouterr().err


def status(server, host, path):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.request("GET", path, headers={"Host": host})
    reply = connection.getresponse()
    return reply.status, reply.read().decode(), reply.getheader("Location")


def test_a_name_that_is_not_allowed_gets_nothing(browser):
    with dashboard("--prefix", "ships") as server:
        for name in ("lab.localhost", "localhost.example.org", "127a0b0c1"):
            for path in ("/ships/", "/ships/ws", "/ships/static/js/bokeh.min.js"):
                code, text, _ = status(server, f"{name}:{server.port}", path)
                assert (code, "not served under the name" in text) == (403, True)
        assert status(server, f"LOCALHOST:{server.port}", "/ships/metadata")[0] == 200
        tab = Tab(browser, f"{server.url}ships")
        tab.type("Pitch ratio", "0.9")
        shows(tab, pitch_ratio=0.9)
        assert tab.problems == []
        assert f"{server.url}ships/" in server.log.read_text()
        tab.page.close()


@contextmanager
def nginx(folder, port, to):
    """The manual's configuration, with ports of loopback in place of its own."""
    program = shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no nginx found: on Debian, apt install nginx-light")
    manual = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/serving.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    own = manual.replace("listen 80;", f"listen 127.0.0.1:{port};").replace("127.0.0.1:5006", f"127.0.0.1:{to}")
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    spare = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    head = f"daemon off; master_process off; pid {folder}/pid; error_log stderr; events {{}}"
    (folder / "nginx.conf").write_text(f"{head} http {{ access_log off; {spare}\n{own} }}")
    with (folder / "log").open("w") as log:
        process = subprocess.Popen([program, "-e", "stderr", "-c", folder / "nginx.conf"], stderr=log)
    try:
        wait_for(port, process, folder / "log")
        yield
    finally:
        process.terminate()
        process.wait(10)


def test_the_manual_s_proxy_carries_a_class_through_a_restart(browser, tmp_path):
    front, back = free_port(), free_port()
    url = f"http://lab.localhost:{front}/ships/"
    with nginx(tmp_path, front, back):
        with classroom("--origin", url, port=back):
            tab = Tab(browser, f"{url}?page=Blade", ready="#code")
            tab.type("Join code", CODE)
            tab.choose("Example or case", "kvlcc2")  # Its tables make a long link.
            expect(tab.page.locator("[role=tab][aria-selected=true]")).to_contain_text("Blade")
            tab.open("Desk")
            shows(tab, "kvlcc2")
            assert saved(tab).tank is not None
            assert tab.problems == []
        expect(notice(tab)).to_be_visible()
        tab.type("Pitch ratio", "0.75")
        tab.page.wait_for_timeout(3000)  # The proxy's "bad gateway" must not be taken for the server.
        with classroom("--origin", url, port=back) as server:
            shows(tab, "kvlcc2", pitch_ratio=0.75)
            assert tab.page.url.startswith(url)
            assert f"Give the class {url}" in server.log.read_text()
            assert status(server, "localhost", "/ships?page=Hull")[::2] == (302, "/ships/?page=Hull")
            tab.page.goto(next(each for each in private_addresses(server) if each.startswith(url)))
            expect(tab.page.locator(".invitation .address")).to_have_text(url.removesuffix("/"), timeout=60_000)
            assert "Traceback" not in server.log.read_text()
    tab.page.close()
