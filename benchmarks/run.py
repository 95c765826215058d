"""Print the tables of docs/performance.md: python benchmarks/run.py [peers|growth] [WORD]."""

import argparse
import compileall
import tempfile
from pathlib import Path

import dnaring

import file_peers  # noqa: F401
import peers  # noqa: F401
from harness import CASES, DNARING, PeerMissing, best_of, made_up_fasta, usage


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def beside_peers(folder, word):
    print("| work | time | beside | its time | ratio |\n|---|---|---|---|---|")
    for work, peer, prepare in CASES:
        if word not in work:
            continue
        try:
            ours, theirs = best_of(*prepare(folder))
        except (PeerMissing, ModuleNotFoundError) as missing:
            print(f"| {work} | | {peer} | not installed: {missing} | |")
            continue
        share = ours / theirs
        ratio = f"{1 / share:.0f}× faster" if share < 0.1 else f"{share:.2f}× its time"
        cells = work, duration(ours), peer, duration(theirs), ratio
        print("|", " | ".join(cells), "|", flush=True)


def growth(folder, word):
    def fasta(records, length):
        return made_up_fasta(folder / "growth.fa", records, length)

    jobs = {
        "exact table, N = 10,000": lambda x: (
            f"dist --exact --range=0: --at={5500 * x} --gc={4500 * x}"
        ),
        "p-value, N = 4,641,000": lambda x: (
            f"test --at={2_284_000 * x} --gc={2_357_000 * x} --alternations={2_319_926 * x}"
        ),
        "p-value, N = 10^11": lambda x: (
            f"test --at={4 * x}e10 --gc={6 * x}e10 --alternations={48 * x}e9"
        ),
        "`scan`, one record of 50 Mb": lambda x: f"scan {fasta(1, 50_000_000 * x)}",
        "`scan`, 40,000 records of 480": lambda x: f"scan {fasta(40_000 * x, 480)}",
        "`windows` of 1,000 by 100, 5 Mb": lambda x: (
            f"windows {fasta(1, 5_000_000 * x)} --size=1000 --step=100"
        ),
        "`words -k 6`, 5 Mb": lambda x: f"words {fasta(1, 5_000_000 * x)} -k 6",
        "`words -k 6 --strands both`, 5 Mb": lambda x: (
            f"words {fasta(1, 5_000_000 * x)} -k 6 --strands both"
        ),
        "`words -k 8`, 5 Mb": lambda x: f"words {fasta(1, 5_000_000 * x)} -k 8",
        "`shuffle`, 5 Mb": lambda x: f"shuffle {fasta(1, 5_000_000 * x)}",
        "`shuffle --keep 12`, 5 Mb": lambda x: f"shuffle {fasta(1, 5_000_000 * x)} --keep 12",
        "`sample`, 200,000 chains of 100": lambda x: (
            f"sample --at=50 --gc=50 --alternations=50 -n {2 * x}e5"
        ),
        "`sample`, one chain of 5 Mb": lambda x: (
            f"sample --at={2 * x}e6 --gc={3 * x}e6 --alternations={2 * x}e6"
        ),
        "`list`, 200,000 chains of 100": lambda x: (
            f"list --at=50 --gc=50 --alternations=50 --limit={2 * x}e5"
        ),
    }
    print("| work | time | memory | time at 10× | memory at 10× |\n|---|---|---|---|---|")
    for work, arguments in jobs.items():
        if word in work:
            runs = [usage(*DNARING, *arguments(times).split()) for times in (1, 10)]
            cells = (f"{duration(run.seconds)} | {run.megabytes:.0f} MB" for run in runs)
            print("|", work, "|", " | ".join(cells), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="?", choices=["peers", "growth"], help="by default, both")
    parser.add_argument("word", nargs="?", default="", help="run only the rows that hold it")
    arguments = parser.parse_args()
    compileall.compile_dir(dnaring.__path__[0], quiet=1)  # As pip does, unless editable.
    with tempfile.TemporaryDirectory() as folder:
        for name, table in ("peers", beside_peers), ("growth", growth):
            if arguments.table in (None, name):
                table(Path(folder), arguments.word)
                print()


if __name__ == "__main__":
    main()
