"""A relay on loopback between a browser and a server, which stands in for a network that fails."""

import socket
from contextlib import suppress
from threading import Thread


class Relay:
    def __init__(self, server):
        self._to, self._pairs, self._up = ("127.0.0.1", server.port), [], True
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://localhost:{self._listener.getsockname()[1]}/"
        Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if not self._up:
                    near.close()
                    continue
                far = socket.create_connection(self._to)
                pair = {"ends": (near, far), "passing": True, "websocket": False}
                self._pairs.append(pair)
                for source, sink in ((near, far), (far, near)):
                    Thread(target=self._pass_on, args=(pair, source, sink), daemon=True).start()

    def _pass_on(self, pair, source, sink):
        with suppress(OSError):
            while data := source.recv(65536):
                pair["websocket"] |= data.startswith(b"HTTP/1.1 101")
                if pair["passing"]:
                    sink.sendall(data)
        if pair["passing"]:
            self._close(pair)

    @staticmethod
    def _close(pair):
        for end in pair["ends"]:
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
            end.close()

    def cut(self):
        """Close every connection, and take no new one."""
        self._up = False
        for pair in self._pairs:
            self._close(pair)

    def go_silent(self):
        """Drop all that is sent and tell neither side, as when Wi-Fi is lost or a lid is closed."""
        self._up = False
        for pair in self._pairs:
            pair["passing"] = False

    def mend(self):
        """Take new connections. A websocket that went silent stays so, at both ends."""
        self._up = True
        for pair in self._pairs:
            if not (pair["passing"] or pair["websocket"]):
                self._close(pair)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.cut()
        with suppress(OSError):
            self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()
