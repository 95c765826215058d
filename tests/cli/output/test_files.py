"""An output file appears whole or not at all, and never replaces an input."""

import os
import subprocess
import sys

import pytest

from support import COMMAND, fasta, process

resource = pytest.importorskip("resource", reason="these tests need POSIX")


def limited(which, size):
    return {"preexec_fn": lambda: resource.setrlimit(which, (size, size))}


def test_a_full_destination_keeps_the_old_file(folder):
    (folder / "out.tsv").write_text("old")
    result = process(
        "dist", "--at", 900, "--gc", 900, "-o", "out.tsv", **limited(resource.RLIMIT_FSIZE, 999)
    )
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert b"out.tsv: cannot be written: File too large" in result.stderr
    assert [(p.name, p.read_text()) for p in folder.iterdir()] == [("out.tsv", "old")]


@pytest.mark.parametrize(
    "line", ["scan 0.fa --fdr", "scan 0.fa 1.fa -j 2", "windows 0.fa --size 9 --format bedgraph"]
)
def test_a_full_temporary_file_is_named(files, folder, monkeypatch, line):
    monkeypatch.setenv("TMPDIR", str(folder))
    result = process(*line.split(), **limited(resource.RLIMIT_FSIZE, 999))
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert f"a temporary file in {folder}: cannot be written: File too" in result.stderr.decode()


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize("line", ["count --at=3 --gc=3", "count --help"])
def test_a_full_standard_output(line):
    with open("/dev/full", "wb") as full:
        result = subprocess.run([*COMMAND, *line.split()], stdout=full, stderr=subprocess.PIPE)
    assert (result.returncode, result.stderr.count(b"\n")) == (1, 1)
    assert b"standard output: cannot be written: No space" in result.stderr


def test_a_read_only_or_missing_destination(cli, folder, monkeypatch):
    assert (
        cli("count --at 3 --gc 3 -o absent/x").status == cli("count --at 3 --gc 3 -o .").status == 1
    )
    (folder / "kept").write_text("old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # Root may write anything.
    assert "kept: cannot be written: Permission denied" in cli("count --at 3 --gc 3 -o kept").err
    assert (folder / "kept").read_text() == "old"


def test_an_output_never_replaces_an_input_or_gives_way_to_nothing(cli, folder):
    (folder / "a.fa").write_text(fasta("AG"))
    (folder / "link").symlink_to("a.fa")
    for line in (
        "scan a.fa -o link",
        "windows link --size 2 -o a.fa",
        "sample --like a.fa -o ./a.fa",
    ):
        assert "is also an input" in cli(line).err
    with open("a.fa") as file:
        assert process("scan", "-", "-o", "a.fa", stdin=file).returncode == 2
    assert cli("scan absent.fa -o a.fa").status == 1
    assert (folder / "a.fa").read_text() == fasta("AG")


def test_a_replaced_output_keeps_its_mode_and_its_link(cli, folder):
    (folder / "real").touch(0o640)
    (folder / "link").symlink_to("real")
    cli("count --at 3 --gc 3 -o link")
    assert ((folder / "real").read_text(), (folder / "real").stat().st_mode & 0o777) == (
        "3\n",
        0o640,
    )
