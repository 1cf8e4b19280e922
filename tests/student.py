"""A student without a browser: it joins a classroom on loopback and speaks Bokeh's protocol itself."""

import asyncio
import json
import os
import re
import time
from base64 import b64encode
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

from .harness import dashboard

CODE, PIECE_BYTES = "TEST42", 500_000


SEVERAL = ("--processes", "3" if hasattr(os, "fork") else "1")


def classroom(*options, code=CODE, port=None):
    return dashboard("--classroom", "--address", "127.0.0.1", "--join-code", code, *options, port=port)


def private_addresses(server):
    """As the server prints them, which is a little after it has opened its port."""
    deadline = time.monotonic() + 120
    while not (found := re.findall(r"http\S+#lecturer=\w+", server.log.read_text())):
        assert time.monotonic() < deadline, server.log.read_text()
        time.sleep(0.1)
    return found


def _models(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _models(each)


def _as_map(value):
    if isinstance(value, dict):
        return {"type": "map", "entries": [[key, _as_map(each)] for key, each in value.items()]}
    return value


class Student:
    def __init__(self, server):
        self.host, self.cookie, self.sent = f"127.0.0.1:{server.port}", "", 0
        self.frames, self.components = asyncio.Queue(), {}

    async def get(self, path, **options):
        request = HTTPRequest(
            f"http://{self.host}{path}", headers={"Cookie": self.cookie}, follow_redirects=False, **options
        )
        return await AsyncHTTPClient().fetch(request, raise_error=False)

    async def post(self, path, **fields):
        """Send a form, and keep the cookies of the reply."""
        reply = await self.get(path, method="POST", body=urlencode(fields))
        jar = SimpleCookie(self.cookie)
        for line in reply.headers.get_list("Set-Cookie"):
            jar.load(line)
        self.cookie = "; ".join(f"{name}={each.coded_value}" for name, each in jar.items())
        return reply

    async def join(self, code=CODE):
        await self.post("/login", username="student", password=code)

    async def token(self, query=""):
        return re.search(r'"token":\s*"([^"]+)"', (await self.get(f"/{query}")).body.decode())[1]

    async def connect(self, token):
        request = HTTPRequest(f"ws://{self.host}/ws", headers={"Cookie": self.cookie, "Origin": f"http://{self.host}"})
        self.socket = await websocket_connect(
            request, subprotocols=["bokeh", token], on_message_callback=self.frames.put_nowait
        )
        self.socket.protocol.set_nodelay(True)  # as a browser does

    async def _send(self, kind, content):
        for part in ({"msgid": str(time.monotonic()), "msgtype": kind}, {}, content):
            await self.socket.write_message(json.dumps(part))

    async def read_until(self, wanted):
        """The next text frame that holds `wanted`; None if the server hangs up first."""
        async with asyncio.timeout(120):
            while (frame := await self.frames.get()) is not None:
                if isinstance(frame, str):
                    assert '"msgtype": "ERROR"' not in frame
                    if wanted in frame:
                        return frame
        return None

    async def open(self, query=""):
        """Join, load the page and its document, and return that as text."""
        await self.join()
        await self.connect(await self.token(query))
        await self.read_until("ACK")
        await self._send("PULL-DOC-REQ", {})
        document = await self.read_until('"roots"')
        self._note_components(document)
        await self._event("document_ready", [])
        if "Lifeline" in self.components:
            await self.tell("Lifeline", action="greet")
            await self.tell("Lifeline", action="begin")
        return document

    def _note_components(self, frame):
        names = ((model.get("attributes", {}).get("class_name"), model) for model in _models(json.loads(frame)))
        self.components |= {name: model["id"] for name, model in names if name}

    async def _event(self, name, entries):
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        await self._send(
            "PATCH-DOC", {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        )

    async def tell(self, component, **message):
        await self._event("data_event", [["model", {"id": self.components[component]}], ["data", _as_map(message)]])

    async def open_tables(self):
        await self.tell("Toolbar", action="page", value={"title": "Tables", "step": 1})
        self._note_components(await self.read_until('"Editor"'))

    async def upload(self, component, name, content):
        """Send a file in pieces, and return once the last has gone."""
        for start in range(0, len(content), PIECE_BYTES):
            if start:
                await self.read_until("received")
            data = b64encode(content[start : start + PIECE_BYTES]).decode()
            piece = {"name": name, "size": len(content), "start": start, "data": data}
            await self.tell(component, action="piece", value=piece)

    async def slide(self, name, value, group="Propeller.Propeller"):
        """Move a slider. Return the seconds until the reply, and the boxes in it."""
        self.sent += 1
        started = time.perf_counter()
        await self.tell("Form", key=f"{group}.{name}", slid=value, number=self.sent)
        reply = await self.read_until(f'\\"answered\\": {self.sent},')
        seconds = time.perf_counter() - started
        state = next(each["new"] for each in json.loads(reply)["events"] if "answered" in str(each.get("new")))
        return seconds, {item["key"].split(".")[-1]: item.get("text") for item in json.loads(state)["items"]}
