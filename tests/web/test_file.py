"""Following a file, and saving to it."""

import os

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links and permission bits")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "span.yaml").write_bytes(b"title: one\n")
    return tmp_path / "span.yaml"


def save(client, text):
    return client.put("/file", json={"text": text, "digest": client.get("/file").json["digest"]})


def test_only_a_save_writes(client_for, path, span):
    client = client_for(path)
    client.post("/preview", json={"text": span})
    client.post("/download/md", json={"text": span})
    assert path.read_text() == "title: one\n"
    assert save(client, span).json == client.get("/file").json
    assert path.read_text() == span
    assert list(path.parent.iterdir()) == [path]


def test_a_newer_version_is_never_overwritten_even_with_the_same_size_and_time(client_for, path):
    client = client_for(path)
    digest, before = client.get("/file").json["digest"], path.stat()
    path.write_bytes(b"title: two\n")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    for edited_from in (digest, None):
        assert client.put("/file", json={"text": "mine", "digest": edited_from}).status_code == 409
    assert path.read_text() == client.get("/file").json["text"] == "title: two\n"


def test_a_missing_file_is_created_on_save(client_for, tmp_path):
    path = tmp_path / "week 3" / "new.yaml"
    client = client_for(path)
    assert client.get("/file").json["digest"] is None
    assert not path.parent.exists()
    save(client, "title: né\n")
    assert path.read_bytes() == "title: né\n".encode()


def test_a_windows_file_is_read_and_keeps_its_line_ends(client_for, path):
    path.write_bytes("title: né\r\nbeam:\r\n".encode("utf-16"))
    client = client_for(path)
    assert client.get("/file").json["text"] == "title: né\nbeam:\n"
    save(client, "a\nb\n")
    assert path.read_bytes() == b"a\r\nb\r\n"


@posix_only
def test_a_link_stays_a_link_and_permissions_are_kept(client_for, path):
    link = path.with_name("link.yaml")
    link.symlink_to(path)
    path.chmod(0o600)
    save(client_for(link), "new")
    assert link.is_symlink()
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", 0o600)


def test_a_read_only_file_is_left_alone(client_for, path):
    path.chmod(0o444)
    assert "read-only" in save(client_for(path), "new").json["error"]
    assert path.read_text() == "title: one\n"


@pytest.mark.parametrize("text", ["é" * 130_000, "a long line with a \0 in it"], ids=["too large", "not text"])
def test_what_could_not_be_read_back_is_not_saved(client_for, path, text):
    assert save(client_for(path), text).status_code == 422
    assert path.read_text() == "title: one\n"


def test_without_a_file_nothing_can_be_saved(client_for):
    assert client_for().put("/file", json={"text": "new"}).status_code == 404
