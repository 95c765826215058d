"""The optional shared material, the command as a process, and small files of each format."""

import csv
import io
import math
import os
import random
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
COMMAND = [sys.executable, "-m", "dnaring"]

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def table(text):
    return list(csv.DictReader(io.StringIO(text), delimiter="\t", quoting=csv.QUOTE_NONE))


def reference(name):
    return table((SHARED / "reference" / name).read_text())


def process(*args, **options):
    """The command as a real process, with bytes in and out."""
    return subprocess.run([*COMMAND, *map(str, args)], capture_output=True, timeout=120, **options)


def on_terminal(*args):
    ours, theirs = os.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen([*COMMAND, *args], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        screen = b""
        with suppress(OSError):
            while data := os.read(ours, 1 << 16):
                screen += data
    os.close(ours)
    return screen.decode()


def random_dna(length, seed, letters="ACGT"):
    return "".join(random.Random(seed).choices(letters, k=length))


def wrapped(sequence, width=60):
    return "".join(sequence[i : i + width] + "\n" for i in range(0, len(sequence), width))


def fasta(sequence, header="one"):
    return f">{header}\n{wrapped(sequence)}"


def fastq(sequence, header="one"):
    return f"@{header}\n{sequence}\n+\n{('@+>I' * len(sequence))[: len(sequence)]}\n"


def genbank(sequence, name="one", topology="circular", locus=None):
    locus = (
        locus
        or f"LOCUS       {name:<16} {len(sequence):>11} bp    DNA     {topology:<8} SYN 01-JAN-2026"
    )
    rows = wrapped(sequence.lower()).split()
    body = "".join(
        f"{60 * i + 1:>9} {wrapped(row, 10).replace(chr(10), ' ')}\n" for i, row in enumerate(rows)
    )
    features = [
        "FEATURES             Location/Qualifiers",
        "     misc_feature    1..9",
        '                     /note="not the',
        '                     ORIGIN of it"',
    ]
    return "\n".join([locus, *features, "ORIGIN", f"{body}//\n"])


def embl(sequence, name="one", topology="circular"):
    rows = wrapped(sequence.lower()).split()
    body = "".join(f"     {row:<66}{60 * i + len(row):>9}\n" for i, row in enumerate(rows))
    first = f"ID   {name}; SV 1; {topology}; genomic DNA; STD; SYN; {len(sequence)} BP."
    return f"{first}\nXX\nSQ   Sequence {len(sequence)} BP;\n{body}//\n"


def snapgene(sequence, circular=True):
    packets = [
        (9, b"SnapGene\0\1\0\x0f\0\x13"),
        (0, bytes([2 + circular]) + sequence.encode()),
        (6, b"<Notes></Notes>"),
    ]
    return b"".join(bytes([kind]) + len(data).to_bytes(4) + data for kind, data in packets)


def records(*sequences, header="one"):
    return io.StringIO("".join(fasta(sequence, header) for sequence in sequences))


def assert_tested(row, d, alternative="two-sided"):
    z = (row.alternations - d.mean()) / d.std() if d.std() else math.nan
    p = d.pvalue(row.alternations, alternative)
    assert (row.expected, row.sd, row.z, row.p_value, row.log10_p) == pytest.approx(
        (d.mean(), d.std(), z, p, math.log10(p)), abs=1e-11, nan_ok=True
    )


def started(*args):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*COMMAND, *args], start_new_session=True, **pipes)


def line(ax, label):
    [found] = [line for line in ax.lines if line.get_label().startswith(label)]
    return found.get_data()
