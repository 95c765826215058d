"""However a file is shared out, the rows, errors and warnings are those of one pass."""

import gzip
import io
import random
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from dnaring import scan, words
from dnaring._io import archives
from dnaring._io.cursor import Lines
from dnaring._sequences import analysis, parallel, pieces, scanning

from support import fasta, genbank, random_dna

DNA = random_dna(300, 1)
EDGE = "EDGE_1_length_300_cov_9.0"
ODDITIES = [
    fasta(DNA + "NNRY"),
    fasta(DNA.lower(), "x circular=true"),
    fasta(DNA, "ptg000001l"),
    fasta(DNA + DNA[:21], "k21_7 flag=3 multi=9.0 len=321"),
    fasta(DNA, "contig_1"),
    fasta(DNA, f"{EDGE};"),
    fasta(DNA, f"{EDGE}';"),
    fasta(DNA, ""),
    fasta(DNA, "a>b é"),
    fasta(DNA).replace("\n", "\r\n"),
    fasta(DNA) + "; a comment\nACGT\n\n",
    " " + fasta(DNA),
    fasta(DNA + "E", "protein"),
    fasta("ACGT>joined"),
    fasta("NNN"),
    ">empty\n",
]


def database(seed):
    rng = random.Random(seed)
    records = [fasta(random_dna(rng.choice([9, 60, 61, 900]), i), f"r{i}") for i in range(60)]
    records += ODDITIES if seed % 2 else rng.sample(ODDITIES, 3)
    rng.shuffle(records)
    return fasta(DNA) + "".join(records)


def outcome(function, source, **options):
    events = []
    with warnings.catch_warnings():
        warnings.simplefilter("always")
        warnings.showwarning = lambda message, *_, **__: events.append(str(message))
        for row in function(source, on_error=lambda error: events.append(str(error)), **options):
            events.append(repr(row))
    return events


class Counting(ThreadPoolExecutor):
    tasks = 0

    def submit(self, *args):
        self.tasks += 1
        return super().submit(*args)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("function", "options"), [(scan, {}), (scan, {"overlap": "auto"}), (words, {"motifs": "CG"})]
)
def test_one_file_on_many_workers(folder, monkeypatch, seed, pack, function, options):
    (folder / "assembly.fasta").write_bytes(pack(database(seed).encode()))
    (folder / "assembly_info.txt").write_text(
        "#seq_name\tlength\tcov.\tcirc.\ncontig_1\t300\t9\tN\n"
    )
    monkeypatch.setattr(archives, "BLOCK_SIZE", 1500)
    alone = outcome(function, "assembly.fasta", **options)
    monkeypatch.setattr(pieces, "_EFFORT", 50_000 if function is scan else 500_000)
    monkeypatch.setattr(parallel, "_PARTS_AHEAD", 3)
    with Counting(2) as pool:
        assert outcome(function, "assembly.fasta", executor=pool, **options) == alone
    assert pool.tasks > 5


@pytest.mark.parametrize("seed", range(4))
def test_records_read_in_runs_are_as_read_singly(seed, monkeypatch):
    in_runs = outcome(scan, io.StringIO(database(seed)), classes="ry")
    monkeypatch.setattr(Lines, "before_last", lambda *_: b"")
    assert outcome(scan, io.StringIO(database(seed)), classes="ry") == in_runs


def test_a_record_too_long_to_send_is_streamed_in_its_turn(monkeypatch):
    text = genbank(DNA) + genbank(DNA * 9, "long") + genbank(DNA * 9 + "!", "bad") + genbank(DNA)
    monkeypatch.setattr(archives, "BLOCK_SIZE", 500)
    monkeypatch.setattr(scanning.Scanner, "longest_sent", 1000)
    with ThreadPoolExecutor(2) as pool:
        spread = outcome(scan, io.StringIO(text), executor=pool)
    assert (spread, len(spread)) == (outcome(scan, io.StringIO(text)), 4)


def test_sources_are_not_asked_for_before_their_turn(folder):
    (folder / "a.fa").write_text(fasta(DNA))

    def sources():
        yield from [SeqRecord(Seq(DNA), id="b"), "a.fa"]
        for _ in range(2):
            with open("a.fa") as file:
                yield file

    with ThreadPoolExecutor(2) as pool:
        rows = words(sources(), motifs="CG", executor=pool)
        assert [row.id for row in rows] == ["b", "one", "one", "one"]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_progress_adds_up_to_the_size_of_the_file(folder, cli, monkeypatch, pack):
    (folder / "a").write_bytes(
        data := pack("".join(fasta(random_dna(900, i)) for i in range(15)).encode())
    )
    for line in "scan a", "words a --word CAG --keep 1 --shuffles 3", "shuffle a -n 3":
        told = []
        monkeypatch.setattr(parallel, "Pace", lambda _, told=told: analysis.Pace(told.append))
        cli(line)
        assert (sum(told), len(told) > 9) == (len(data), line != "scan a")
