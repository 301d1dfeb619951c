"""Keeping other sites, open in the same browser, away from the server."""

from flask import Flask, Response, abort, request

from ..reading.size_limits import MAX_FILE_BYTES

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
