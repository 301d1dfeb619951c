import hashlib
import json
import os
import signal
import subprocess
import sys
import time

import pytest
from beamsheet.cli import main
from beamsheet.homework.output_folder import MANIFEST
from support.homework import CANTILEVER, contents, homework

posix = pytest.mark.skipif(os.name != "posix", reason="needs links and process groups")


@pytest.fixture
def out(tmp_path):
    assert homework(tmp_path, CANTILEVER, "--variants", 2) == 0
    return tmp_path / "out"


def test_a_rerun_removes_its_own_stale_files_and_no_others(tmp_path, out):
    (out / "questions/notes.txt").write_text("mine")
    for output in ("out", "fresh"):
        assert homework(tmp_path, CANTILEVER, "--variants", 1, formats=["tex"], output=output) == 0
    assert contents(out) == contents(tmp_path / "fresh") | {"questions/notes.txt": b"mine"}
    assert not (out / "variants/002").exists()


@pytest.mark.parametrize(("name", "cause"), [("questions/003.md", "did not write"), ("answers.csv", "been changed")])
def test_the_users_work_is_never_replaced(tmp_path, out, capsys, name, cause):
    (out / name).write_text("mine")
    before = contents(out)
    assert homework(tmp_path, CANTILEVER, "--variants", 3) == 2
    assert contents(out) == before and cause in capsys.readouterr().err


def test_a_stale_file_that_was_edited_is_kept_with_a_warning(tmp_path, out, capsys):
    (out / "questions/002.md").write_text("mine")
    assert homework(tmp_path, CANTILEVER, "--variants", 1) == 0
    assert (out / "questions/002.md").read_text() == "mine" and "002.md:1:1: warning" in capsys.readouterr().err


def test_an_input_is_never_replaced(out, capsys):
    before = contents(out)
    assert main(["homework", str(out / "variants/001"), "--variants", "1", "-fmd", "-o", str(out)]) == 2
    assert contents(out) == before and "one of the input files" in capsys.readouterr().err


def test_the_last_runs_variants_are_not_read_as_problems(tmp_path, out, capsys):
    flags = ["--variants", "2", "-fmd", "-o", str(tmp_path / "next")]
    assert main(["homework", str(tmp_path), *flags]) == 0
    assert contents(tmp_path / "next") == contents(out)
    assert main(["homework", str(out), *flags]) == 2
    assert "only the variants of an earlier run" in capsys.readouterr().err


@posix
def test_nothing_outside_the_folder_is_removed_or_written(tmp_path, out, capsys):
    (tmp_path / "other").mkdir()
    (tmp_path / "other/keep").write_bytes(b"mine")
    (out / "link").symlink_to(tmp_path / "other")
    names = ["../other/keep", str(tmp_path / "other/keep"), "link/keep", "", "\0"]
    entries = json.loads((out / MANIFEST).read_text()) | dict.fromkeys(names, hashlib.sha256(b"mine").hexdigest())
    (out / MANIFEST).write_text(json.dumps(entries))
    assert homework(tmp_path, CANTILEVER, "--variants", 2) == 0
    (out / "variants/003").symlink_to(tmp_path / "other")
    assert homework(tmp_path, CANTILEVER, "--variants", 3) == 2
    assert contents(tmp_path / "other") == {"keep": b"mine"} and "a link" in capsys.readouterr().err


def test_a_damaged_manifest_is_refused(tmp_path, out, capsys):
    (out / MANIFEST).write_text("[")
    assert homework(tmp_path, CANTILEVER, "--variants", 1) == 2
    assert "damaged" in capsys.readouterr().err


def test_every_bad_file_is_reported_and_no_set_is_written(tmp_path, capsys):
    texts = {"a": CANTILEVER, "b": "beam: [", "c": CANTILEVER.replace("to: 40", "to: 2").replace("fixed", "pin")}
    for name, text in texts.items():
        (tmp_path / f"{name}.yaml").write_text(text)
    assert main(["homework", str(tmp_path), "--variants", "2", "-o", str(tmp_path / "new/out")]) == 2
    message = capsys.readouterr().err
    assert "b.yaml:1:" in message and "mechanism" in message and not (tmp_path / "new").exists()


@posix
@pytest.mark.parametrize("killed", [False, True])
def test_an_interrupted_run_leaves_the_last_set_whole(tmp_path, out, killed):
    before = contents(out)
    command = [sys.executable, "-m", "beamsheet", "homework", tmp_path / "tip.yaml", "--variants", "200", "-o", out]
    run = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while run.poll() is None and not any(out.glob(".beamsheet-unfinished-*/*")):
        time.sleep(0.02)
    if killed:
        run.kill()
    else:
        os.killpg(run.pid, signal.SIGINT)
    # The pipe closes only when every worker has ended too.
    message = run.communicate()[1]
    if killed:
        assert before.items() <= contents(out).items()
        assert homework(tmp_path, CANTILEVER, "--variants", 2) == 0
    else:
        assert (run.returncode, message) == (130, b"interrupted\n")
    assert contents(out) == before
