"""-j, with real processes."""

import os
import signal
import time
from contextlib import suppress

import psutil
import pytest

from support import process, started


@pytest.fixture
def stuck_scan(folder):
    """A parallel scan whose two workers are both stuck in a file, with more files queued."""
    for name in "ab":
        os.mkfifo(name)
    with started("scan", "a", "b", *["queued.fa"] * 20, "-j", "2", "-o", "out.tsv") as child:
        with open("a", "wb"), open("b", "wb"):
            yield child, psutil.Process(child.pid).children()
        child.kill()


def test_jobs_give_the_same_rows_and_errors_in_the_same_order(files):
    alone, parallel = (
        process("scan", *files, "-", "--fdr", "-j", j, input=b"AGGT") for j in (1, 3)
    )
    assert (alone.returncode, len(alone.stdout.splitlines())) == (1, 137)
    assert (parallel.returncode, parallel.stdout, parallel.stderr) == (
        1,
        alone.stdout,
        alone.stderr,
    )


def test_ctrl_c_stops_the_workers_too(stuck_scan):
    child, workers = stuck_scan
    os.killpg(child.pid, signal.SIGINT)
    assert (child.communicate(timeout=60), child.returncode) == ((b"", b""), 130)
    assert sorted(os.listdir()) == ["a", "b"]
    assert all_gone(workers)


def test_a_killed_worker_is_an_error(stuck_scan):
    child, workers = stuck_scan
    next(w for w in workers if "resource_tracker" not in " ".join(w.cmdline())).kill()
    [message] = child.communicate(timeout=60)[1].splitlines()
    assert (child.returncode, b"a worker died" in message) == (1, True)
    assert sorted(os.listdir()) == ["a", "b"]


def all_gone(processes):
    def running(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    for _ in range(600):
        if not any(map(running, processes)):
            return True
        time.sleep(0.05)
    return False
