import threading
from contextlib import closing

import pytest
from beamsheet.web.app import create_app
from beamsheet.web.followed_file import FollowedFile
from beamsheet.web.server import listen, server_on
from beamsheet.web.worker import Worker


@pytest.fixture(scope="session")
def worker():
    with closing(Worker(seconds=120)) as shared:
        yield shared


@pytest.fixture
def span():
    """A problem whose tip deflection, PL^3/3EI, is 9 mm."""
    return (
        "title: A cantilever\n"
        "beam: {length: 3 m, EI: 2000 kN m^2}\n"
        "supports: [{type: fixed, at: 0}]\n"
        "loads: [{type: point, value: 2 kN, at: 3 m}]\n"
        "find: [deflection at right]\n"
    )


@pytest.fixture
def client_for(worker):
    def made(path=None, templates=None, worker=worker):
        app = create_app(8123, worker, path and FollowedFile(path), templates)
        app.config["SERVER_NAME"] = "127.0.0.1:8123"
        return app.test_client()

    return made


@pytest.fixture
def serve(worker):
    """Starts a server on a free port of loopback, and gives its host and port."""
    servers = []

    def started(path=None):
        with listen(None) as listener:
            host, port = listener.getsockname()
            servers.append(server_on(listener, create_app(port, worker, path and FollowedFile(path))))
        threading.Thread(target=servers[-1].serve_forever, args=(0.02,), daemon=True).start()
        return host, port

    yield started
    for server in servers:
        server.shutdown()
