"""The worker process, and the command that owns it."""

import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from beamsheet.web.server import listen
from beamsheet.web.worker import Superseded, Unfinished, Worker

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals")
SERVE = [sys.executable, "-m", "beamsheet", "serve", "--no-browser"]


def test_a_job_that_takes_too_long_is_killed_and_the_next_one_runs(worker, monkeypatch):
    first = worker.run(os.getpid)
    with monkeypatch.context() as patch, pytest.raises(Unfinished, match="more than 0.1 s"):
        patch.setattr(worker, "seconds", 0.1)
        worker.run(time.sleep, 600)
    with pytest.raises(ProcessLookupError):
        os.kill(first, 0)
    assert worker.run(abs, -2) == 2


def test_a_job_that_nobody_wants_is_skipped_or_stopped(worker, tmp_path):
    with pytest.raises(Superseded):
        worker.run(os.mkdir, tmp_path / "made", wanted=lambda: False)
    assert list(tmp_path.iterdir()) == []
    only_at_first = iter([True])
    with pytest.raises(Superseded):
        worker.run(time.sleep, 600, wanted=lambda: next(only_at_first, False))


def test_a_process_that_dies_is_replaced(worker):
    with pytest.raises(Unfinished, match="stopped"):
        worker.run(os._exit, 1)
    assert worker.run(abs, -2) == 2


def test_the_page_is_told_of_a_timeout(client_for, span):
    with closing(Worker(seconds=0.001)) as hasty:
        reply = client_for(worker=hasty).post("/preview", json={"text": span})
    assert reply.status_code == 503
    assert "more than 0.001 s" in reply.json["error"]


@pytest.mark.parametrize(("stop", "status", "farewell"), [("SIGINT", 0, "stopped\n"), ("SIGKILL", -9, "")])
def test_stopping_the_command_leaves_no_process(stop, status, farewell):
    with subprocess.Popen(SERVE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            with closing(HTTPConnection(urlsplit(server.stdout.readline().split()[3]).netloc)) as connection:
                connection.request("GET", "/")
                assert connection.getresponse().status == 200
        finally:
            server.send_signal(getattr(signal, stop))
        # The worker shares standard error, so this returns only when both processes have gone.
        assert server.communicate(timeout=60) == (farewell, "")
        assert server.returncode == status


def test_a_port_in_use_gets_a_plain_message():
    with listen(None) as taken:
        port = taken.getsockname()[1]
        run = subprocess.run([*SERVE, "--port", str(port)], capture_output=True, text=True, timeout=60)
    assert run.returncode == 2
    assert run.stderr.endswith(f"port {port} is in use; choose another, or leave --port out\n")
    assert run.stderr.count("\n") == 1


def test_a_folder_is_not_a_file_to_follow(tmp_path):
    run = subprocess.run([*SERVE, str(tmp_path)], capture_output=True, text=True, timeout=60)
    assert run.returncode == 2
    assert "not a plain file" in run.stderr
