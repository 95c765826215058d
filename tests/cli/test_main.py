"""The command as a real process: pipes, streams and signals."""

import errno
import io
import os
import signal
import sys

import pytest

from dnaring._cli.main import run

from support import process, started, table


@pytest.mark.parametrize("line", ["list --at 14 --gc 14", "dist --at 1e9 --gc 1e9 --plot p.svg"])
def test_a_closed_pipe_is_silent_and_spares_the_picture(folder, line):
    with started(*line.split()) as child:
        child.stdout.readline()
        child.stderr.readline()  # Each command says first how much there is.
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)
    assert (folder / "p.svg").exists() == ("--plot" in line)


def test_a_closed_pipe_does_not_hide_a_failure(files):
    with started("scan", "absent.fa", *files * 30) as child:
        child.stdout.close()
        assert child.wait(timeout=60) == 1


@pytest.mark.parametrize("stream", [0, 1, 2])
def test_a_closed_standard_stream(files, folder, stream):
    result = process("scan", files[0], "-o", "out.tsv", preexec_fn=lambda: os.close(stream))
    assert (result.returncode, len(table((folder / "out.tsv").read_text()))) == (0, 40)


@pytest.mark.parametrize(
    ("number", "status"),
    [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGHUP, 129), (signal.SIGXCPU, 152)],
)
def test_an_interrupted_run_leaves_the_old_file(folder, number, status):
    (folder / "out.fa").write_text("old")
    with started("sample", "--at", "50", "--gc", "50", "-n", "1e9", "-o", "out.fa") as child:
        child.stderr.readline()  # The seed comes once the output is open.
        child.send_signal(number)
        assert (child.communicate(timeout=60)[1], child.returncode) == (b"", status)
    assert [(p.name, p.read_text()) for p in folder.iterdir()] == [("out.fa", "old")]


def test_nohup_still_protects_a_run(folder):
    before = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with started("sample", "--at", "50", "--gc", "50", "-n", "1e4") as child:
        signal.signal(signal.SIGHUP, before)
        child.stderr.readline()
        child.send_signal(signal.SIGHUP)
        assert (child.communicate(timeout=60)[0].count(b">"), child.returncode) == (10_000, 0)


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("sw", "plain,sweep"),
        ("dist --log --ex", "plain,--exact"),
        ("count --model cy", "plain,cyclic"),
        ("scan pl", "file,pl"),
        ("dist -o ou", "file,ou"),
    ],
)
def test_shell_completion(cli, monkeypatch, words, offered):
    monkeypatch.setenv("_DNARING_COMPLETE", "bash_complete")
    monkeypatch.setenv("COMP_WORDS", f"dnaring {words}")
    monkeypatch.setenv("COMP_CWORD", str(len(words.split())))
    assert cli("") == (0, f"{offered}\n", "")


def test_wildcards_are_expanded_only_on_windows(cli, files, folder, monkeypatch):
    (folder / "[5].fa").write_text(">own\nACGT\n")
    expected = cli("scan 3.fa 4.fa [5].fa")
    assert cli("scan [34].f? [5].fa").status == 1
    monkeypatch.setattr(sys, "platform", "win32")
    assert cli("scan [34].f? [5].fa") == expected
    assert "*.gb: cannot be read" in cli("scan *.gb").err


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 1)])
@pytest.mark.parametrize("line", ["count --at 3 --gc 3", "--help"])
def test_einval_is_a_closed_pipe_only_on_windows(monkeypatch, line, platform, status):
    class Closed(io.FileIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    assert run(line.split()) == 0  # Imports see the real platform.
    reading, writing = os.pipe()
    with open(reading), Closed(writing, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", io.TextIOWrapper(io.BufferedWriter(pipe), "utf-8"))
        patch.setattr(sys, "platform", platform)
        assert run(line.split()) == status
        pipe.close()
