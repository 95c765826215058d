"""Timing, peak memory, and made-up genomes for the benchmarks."""

import shutil
import subprocess
import sys
import time
from typing import NamedTuple

import numpy as np

DNARING = [sys.executable, "-m", "dnaring"]
CASES = []

# A child's peak includes its parent's, so a small fresh process does the measuring.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss)
sys.exit(status != 0)
"""


class PeerMissing(Exception):
    pass


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def case(work, peer):
    """Register a job. Given a folder, it returns two timers: ours, and the peer's."""

    def register(function):
        CASES.append((work, peer, function))
        return function

    return register


def program(name):
    if path := shutil.which(name):
        return path
    raise PeerMissing(name)


def usage(*command):
    """The time and peak memory of a whole process."""
    measurer = [sys.executable, "-S", "-c", _MEASURE, *map(str, command)]
    result = subprocess.run(measurer, capture_output=True, text=True)
    if result.returncode:
        raise RuntimeError(result.stderr)
    seconds, peak = map(float, result.stdout.split())
    return Usage(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)


def process(*command):
    return lambda: usage(*command).seconds


def call(function):
    def timed():
        start = time.perf_counter()
        function()
        return time.perf_counter() - start

    return timed


def best_of(ours, peer, budget=8.0):
    """The least time of each. They take turns, so that a busy spell slows both."""
    first, second = [], []
    while len(second) < 30 and (not first or sum(first + second) < budget):
        second.append(peer())
        first.append(ours())
        if first[-1] < second[-1] / 10:  # The peer has emptied the caches; repeat as timeit would.
            first += [ours() for _ in range(4)]
    return min(first), min(second)


def made_up_fasta(path, records, length, width=80):
    """Random records of 30% to 70% GC, so that few share a composition and its p-values."""
    rng = np.random.default_rng(0)
    with open(path, "wb") as file:
        for i in range(records):
            file.write(b">record_%d\n" % i)
            gc = rng.uniform(0.3, 0.7)
            for start in range(0, length, width * 10**5):
                n = min(width * 10**5, length - start)
                codes = 2 * (rng.random(n, np.float32) < gc) + rng.integers(
                    2, size=n, dtype=np.uint8
                )
                letters = np.frombuffer(b"ATGC", np.uint8)[codes]
                file.write(np.insert(letters, range(width, n, width), 10).tobytes() + b"\n")
    return path
