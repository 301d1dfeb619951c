"""Listening on loopback, with a thread and a time limit for each connection."""

import errno
import socket
import threading
from contextlib import suppress
from typing import Any

from flask import Flask
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from ..model.errors import Place, refusal
from .guards import LOOPBACK
from .worker import SOLVING_SECONDS


class Connection(WSGIRequestHandler):
    """Dropped after `timeout` seconds of silence, or after `lifetime` if it only trickles."""

    timeout = 10.0
    # Long enough to wait for one job, and then to do another.
    lifetime = 2 * SOLVING_SECONDS + timeout

    def handle(self) -> None:
        deadline = threading.Timer(self.lifetime, self._drop)
        deadline.daemon = True
        deadline.start()
        try:
            super().handle()
        finally:
            deadline.cancel()

    def _drop(self) -> None:
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_RDWR)

    def log(self, type: str, message: str, *args: Any) -> None:
        """There is a request for every pause in the typing, so none is logged."""


def listen(port: int | None) -> socket.socket:
    """On that port, or on any free one."""
    place = Place("--port")
    if port is not None and not 0 <= port <= 65535:
        raise refusal(place, f"there is no port {port}; choose one from 1024 to 65535, or leave --port out")
    try:
        return socket.create_server((LOOPBACK, port or 0))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise refusal(place, f"port {port or 0} {cause}; choose another, or leave --port out") from None


def server_on(listener: socket.socket, app: Flask) -> BaseWSGIServer:
    host, port = listener.getsockname()
    return make_server(host, port, app, threaded=True, request_handler=Connection, fd=listener.fileno())
