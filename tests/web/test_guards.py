"""What the server refuses."""

import socket
from contextlib import closing, suppress
from http.client import HTTPConnection

import pytest
from beamsheet.web.server import MAX_REQUEST_BYTES, Connection


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "beams.example:8123"},
        {"Host": "127.0.0.1.example:8123"},
        {"Host": "127.0.0.1:8124"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://beams.example"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "https://127.0.0.1:8123"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_other_hosts_and_origins_can_neither_read_nor_save(client_for, tmp_path, headers):
    client = client_for(tmp_path / "new.yaml")
    assert client.get("/file", headers=headers).status_code == 403
    assert client.put("/file", json={"text": "new"}, headers=headers).status_code == 403
    assert list(tmp_path.iterdir()) == []


def status_of(address, headers):
    with closing(HTTPConnection(*address, timeout=60)) as connection:
        connection.request("GET", "/", headers=headers)
        return connection.getresponse().status


def test_a_running_server_is_on_loopback_and_answers_to_its_own_names(serve):
    host, port = address = serve()
    assert host == "127.0.0.1"
    assert status_of(address, {}) == 200
    assert status_of(address, {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}) == 200
    assert status_of(address, {"Host": f"beams.example:{port}"}) == 403
    assert status_of(address, {"Origin": "http://beams.example"}) == 403


@pytest.mark.parametrize("route", ["/", "/nowhere"])
def test_the_policy_allows_only_the_pages_own_scripts(client_for, route):
    policy = client_for().get(route).headers["Content-Security-Policy"].split("; ")
    assert {"default-src 'none'", "script-src 'self'", "connect-src 'self'", "frame-ancestors 'none'"} <= set(policy)


@pytest.mark.parametrize(
    "route", ["/assets/page.html.j2", "/assets/..%2Fwords.j2", "/examples/..%2Fpyproject.toml", "/static/app.py"]
)
def test_no_other_file_is_served(client_for, route):
    assert client_for().get(route).status_code == 404


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("{", 400),
        ("[]", 400),
        ("{}", 400),
        ('{"text": 3}', 400),
        ('{"text": "", "line": "3"}', 400),
        ("[" * 100_000, 400),
        (" " * (MAX_REQUEST_BYTES + 1), 413),
    ],
    ids=lambda part: str(part)[:24],
)
def test_a_bad_request_gets_a_message(client_for, body, status):
    reply = client_for().post("/preview", data=body, content_type="application/json")
    assert reply.status_code == status
    assert reply.json["error"]


def test_a_plain_form_is_refused(client_for):
    assert client_for().post("/preview", data='{"text": ""}', content_type="text/plain").status_code == 415


def test_a_stalled_connection_holds_up_no_other(serve):
    address = serve()
    with socket.create_connection(address) as stalled:
        stalled.sendall(b"GET / HTT")
        assert status_of(address, {}) == 200


@pytest.mark.parametrize(("short", "long"), [("timeout", "lifetime"), ("lifetime", "timeout")])
def test_either_time_limit_drops_a_connection_quietly(serve, monkeypatch, capsys, short, long):
    monkeypatch.setattr(Connection, short, 0.1)
    monkeypatch.setattr(Connection, long, 600)
    with socket.create_connection(serve(), timeout=60) as stalled, suppress(ConnectionResetError):
        assert stalled.recv(1) == b""
    assert capsys.readouterr().err == ""
