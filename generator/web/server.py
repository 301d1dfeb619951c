"""Listening on loopback: a thread and a time limit for each connection, and no answer to other sites."""

import errno
import socket
import threading
from contextlib import suppress
from typing import Any

from flask import Flask, Response, abort, request
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from ..model.errors import Place, refusal
from ..reading.size_limits import MAX_FILE_BYTES
from .worker import SOLVING_SECONDS

LOOPBACK = "127.0.0.1"
# JSON may spell a byte of the text with six.
MAX_REQUEST_BYTES = 6 * MAX_FILE_BYTES + 10_000
# Sheets align their cells and maths with style attributes, which can fetch nothing under the other rules.
_POLICY = (
    "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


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


def guard(app: Flask, port: int) -> None:
    # A browser leaves the default port out.
    hosts = {name if port == 80 else f"{name}:{port}" for name in (LOOPBACK, "localhost")}
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES

    @app.before_request
    def refuse_strangers() -> None:
        host = request.headers.get("Host", "").lower()
        if host not in hosts:
            abort(403, f"this server answers only to http://{LOOPBACK}:{port}/")
        if request.headers.get("Origin") not in (None, f"http://{host}"):
            abort(403, "this server answers only its own page")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
