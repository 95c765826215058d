"""The jobs on sequence files, each beside its peer."""

import gzip
import os
import sys
import tempfile
from functools import cache, partial
from pathlib import Path

import dnaring

from harness import DNARING, call, case, made_up_fasta, process, program, usage

K12 = Path(__file__).parents[2] / "shared" / "sequences" / "ecoli_NC_000913.3.fa.gz"


@cache
def e_coli(folder):
    if not K12.exists():
        print("../shared is absent, so a made-up chromosome stands in for E. coli", file=sys.stderr)
        return made_up_fasta(folder / "e_coli.fa", 1, 4_641_652)
    (folder / "e_coli.fa").write_bytes(gzip.decompress(K12.read_bytes()))
    return folder / "e_coli.fa"


@cache
def database(folder, records, length, packed=False):
    if not packed:
        return made_up_fasta(folder / f"{records}.fa", records, length)
    path = folder / f"{records}.fa.gz"
    path.write_bytes(gzip.compress(database(folder, records, length).read_bytes(), 6))
    return path


def beside_seqkit(shape, jobs, folder):
    seqkit, path = program("seqkit"), database(folder, *shape)
    ours = process(*DNARING, "scan", path, "-j", jobs)
    return ours, process(seqkit, "fx2tab", "-n", "-l", "-g", path)


for name, shape in {
    "500 MB in 100 records": (100, 5_000_000),
    "40,000 records of 4,800": (40_000, 4800),
    "gzip of the 40,000": (40_000, 4800, True),
    "gzip of 200 MB in 40 records": (40, 5_000_000, True),
}.items():
    for jobs, command in (1, "scan"), (2, "scan -j 2"):
        case(f"`{command}`, {name}", "`seqkit fx2tab -n -l -g`")(
            partial(beside_seqkit, shape, jobs)
        )


@case("`windows` of 1,000 by 100, E. coli", "`scan` of that file")
def windows(folder):
    ours = process(*DNARING, "windows", e_coli(folder), "--size=1000", "--step=100")
    return ours, process(*DNARING, "scan", e_coli(folder))


@case("`windows` of 100,000 by 100, E. coli", "windows of 1,000 by 100")
def overlap(folder):
    command = *DNARING, "windows", e_coli(folder), "--step=100"
    return process(*command, "--size=100000"), process(*command, "--size=1000")


def beside_compseq(k, strands, folder):
    peer = [program("compseq"), e_coli(folder), "-word", k, "-outfile", os.devnull, "-auto"]
    ours = process(*DNARING, "words", e_coli(folder), "-k", k, "--strands", strands)
    return ours, process(*peer)


for k, strands in (6, "one"), (2, "both"), (4, "both"), (6, "both"), (8, "one"):
    work = f"`words -k {k}{' --strands both' * (strands == 'both')}`, E. coli"
    case(work, f"`compseq -word {k}`")(partial(beside_compseq, k, strands))


@case("`words -k 4`, 1,000 plasmids: 1,000 of its rows", "`scan` of 40,000: 1,000 rows")
def per_row(folder):
    ours = process(*DNARING, "words", database(folder, 1000, 4800))
    peer = process(*DNARING, "scan", database(folder, 40_000, 4800))
    return lambda: ours() / 256, lambda: peer() / 40


def on_two_workers(arguments, folder):
    command = *DNARING, *arguments.split(), database(folder, 1000, 4800)
    return process(*command, "-j", 2), process(*command)


for arguments in "words -k 4", "shuffle -n 20":
    case(f"`{arguments} -j 2`, 1,000 plasmids", "`-j 1`")(partial(on_two_workers, arguments))


def beside_ushuffle(length, keep, size, folder):
    from ushuffle import Shuffler

    text = "".join(e_coli(folder).read_text().splitlines()[1:])[:length]

    def peer(letters=text.encode()):  # noqa: B008
        shuffler = Shuffler(letters, keep)
        return [shuffler.shuffle() for _ in range(size)]

    ours = partial(dnaring.shuffle, text, keep, size=size, circular=False, rng=0)
    ours()
    return call(ours), call(peer)


for keep in 2, 6:
    case(f"shuffle E. coli, keep {keep}", "uShuffle")(partial(beside_ushuffle, None, keep, 1))
case("shuffle 5 kb 1,000 times, keep 2", "uShuffle")(partial(beside_ushuffle, 5000, 2, 1000))


@case("`shuffle`, E. coli, whole process", "its first run, which compiles")
def first_run(folder):
    command = *DNARING, "shuffle", e_coli(folder)

    def uncached():
        return usage("env", f"NUMBA_CACHE_DIR={tempfile.mkdtemp(dir=folder)}", *command).seconds

    return process(*command), uncached
