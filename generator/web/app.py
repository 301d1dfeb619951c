"""What the page can ask of the server."""

from dataclasses import asdict
from pathlib import Path
from typing import Any
from urllib.parse import quote

from flask import Flask, Response, abort, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..bundled import FIRST_EXAMPLE, TEMPLATES, examples
from ..methods.registry import METHODS, SHORTEST
from ..model.errors import ProblemError
from ..reading.size_limits import MAX_FILE_BYTES
from ..rendering.environment import environment, template_faults
from ..rendering.formats.writers import FORMATS
from . import jobs
from .followed_file import FollowedFile, NewerVersion
from .server import guard
from .worker import Superseded, Unfinished, Worker

# Python's own table follows the Windows registry, which may call a script plain text.
_ASSET_TYPES = {".js": "text/javascript", ".css": "text/css"}
_STATUSES: dict[type[Exception], int] = {ProblemError: 422, Unfinished: 503, Superseded: 409}


def create_app(port: int, worker: Worker, file: FollowedFile | None = None, templates: Path | None = None) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=None)
    guard(app, port)
    _add_page(app, file, templates)
    _add_sheets(app, worker, file.path.stem if file else None, templates)
    if file:
        _add_file(app, file)
    for kind in _STATUSES:
        app.register_error_handler(kind, _refused)
    app.register_error_handler(HTTPException, _refused)
    return app


def _add_page(app: Flask, file: FollowedFile | None, templates: Path | None) -> None:
    assets = {path.name: _ASSET_TYPES.get(path.suffix) for path in (TEMPLATES / "web").iterdir()}

    @app.get("/")
    def page() -> str:
        with template_faults():
            return (
                environment(templates)
                .get_template("web/page.html.j2")
                .render(
                    file=file and file.path.name, examples=examples(), first=FIRST_EXAMPLE, methods=[*METHODS, SHORTEST]
                )
            )

    @app.get("/assets/<name>")
    def asset(name: str) -> Response:
        kind = assets.get(name) or abort(404, "the page has no such script or style")
        verbatim: Any = environment(templates).globals["verbatim"]
        return Response(verbatim(f"web/{name}"), mimetype=kind)

    @app.get("/examples/<name>")
    def example(name: str) -> ResponseReturnValue:
        path = examples().get(name) or abort(404, "there is no such example")
        return {"text": path.read_text(encoding="utf-8")}


def _add_sheets(app: Flask, worker: Worker, stem: str | None, templates: Path | None) -> None:
    newest: dict[str, jobs.PageText] = {}

    def draft() -> jobs.PageText:
        return jobs.PageText(_field("text", str), _field("line", int, 1), _field("method", str, "") or None, templates)

    @app.post("/preview")
    def preview() -> ResponseReturnValue:
        page, asked = _field("page", str, ""), draft()
        newest[page] = asked
        try:
            return asdict(worker.run(jobs.preview, asked, wanted=lambda: newest.get(page) is asked))
        finally:
            if newest.get(page) is asked:
                newest.pop(page, None)

    @app.post(f"/download/<any({', '.join(FORMATS)}):format>")
    def download(format: str) -> Response:
        example = _field("example", str, "")
        made = worker.run(jobs.download, draft(), format, stem or (example if example in examples() else "sheet"))
        if isinstance(made, jobs.PageMessage):
            abort(422, f"{made.where}: {made.message}" if made.where else made.message)
        name, content = made
        return Response(
            content, mimetype="application/octet-stream", headers={"X-File-Name": quote(name, errors="replace")}
        )


def _add_file(app: Flask, file: FollowedFile) -> None:
    @app.get("/file")
    def read() -> ResponseReturnValue:
        return asdict(file.read())

    @app.put("/file")
    def save() -> ResponseReturnValue:
        try:
            return asdict(file.save(_field("text", str), _field("digest", str, "") or None))
        except NewerVersion:
            abort(409, f"{file.path.name} has changed on disk, so it was not overwritten")


def _refused(error: Exception) -> ResponseReturnValue:
    if isinstance(error, RequestEntityTooLarge):
        return {"error": f"the text is larger than {MAX_FILE_BYTES // 1000} kB; split it"}, 413
    if isinstance(error, HTTPException):
        return {"error": error.description}, error.code or 500
    return {"error": str(error)}, next(code for kind, code in _STATUSES.items() if isinstance(error, kind))


def _field(name: str, kind: type, default: object = None) -> Any:
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    if not isinstance(body, dict):
        abort(400, "the request must be a JSON object")
    value = default if body.get(name) is None else body[name]
    if type(value) is not kind:
        abort(400, f"`{name}` must be of type {kind.__name__}")
    # Half of a surrogate pair is allowed in JSON, and in no file.
    return value.encode(errors="replace").decode() if isinstance(value, str) else value
