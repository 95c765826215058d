"""The command as a real process: pipes, streams and signals."""

import os
import signal

import pytest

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


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupted_run_leaves_the_old_file(folder, number, status):
    (folder / "out.fa").write_text("old")
    with started("sample", "--at", "50", "--gc", "50", "-n", "1e9", "-o", "out.fa") as child:
        child.stderr.readline()  # The seed comes once the output is open.
        child.send_signal(number)
        assert (child.communicate(timeout=60)[1], child.returncode) == (b"", status)
    assert [(p.name, p.read_text()) for p in folder.iterdir()] == [("out.fa", "old")]
