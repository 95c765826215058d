"""Topology and overlap as assemblers state them, in headers, graphs and side tables."""

import io
import pickle
import tracemalloc

import pytest
from Bio import SeqIO

from dnaring import scan, windows
from dnaring._io.notes import Note, Notes

import oracles
from reading import GFA, GFF, read
from support import fasta, random_dna

RING = random_dna(300, seed=5)
CANU = "tig1 len=390 reads=9 class=contig suggestCircular=yes"
NODE = "NODE_1_length_333_cov_4.5"
EDGE = "EDGE_2_length_333_cov_4.5"
HEADERS = [  # The header, the letters, the topology, and a word of the note.
    (f"{CANU} trim=40-340", "A" * 40 + RING + "C" * 50, "circular", "was cut"),
    (f"{CANU} trim=40-340", RING, "circular", ""),
    (f"{CANU} trim=40-350", RING, "circular", "does not fit"),
    (CANU, RING, "circular", "how far"),
    ("k99_7 flag=3 multi=2.0 len=399", RING + RING[:99].lower(), "circular", "was cut"),
    ("s1_k21_7 flag=2 multi=2.0 len=321", RING + RING[:21], "circular", "was cut"),
    ("k99_7 flag=3 multi=2.0 len=399", RING, "circular", ""),
    ("k99_7 flag=1 multi=2.0 len=300", RING, "linear", ""),
    (f"{NODE}_cutoff_0_type_circular", RING + RING[:33], "circular", "was cut"),
    (f"{NODE}_cutoff_0_type_linears", RING, "linear", ""),
    (f"{EDGE}:EDGE_3_length_9_cov_1',{EDGE};", RING + RING[:33], "circular", "was cut"),
    (f"{EDGE}:{EDGE}';", RING, "linear", ""),
    ("u1ctg_len-300_circular-possibly_depth-9-9-9_duplicated-no", RING, "circular", "not sure"),
    ("u1ctg_len-300_circular-no_depth-9-9-9_duplicated-yes", RING, "linear", ""),
    *((h, RING, "linear", "") for h in ["h2tg000001l", "s3.ctg000004l", "ctg4_21x_l", "8-,10_4+"]),
    *((h, RING, "linear", "") for h in ["Utg1 LN:i:300 XO:i:0", "x [top=linear]", "Contig_1_3.5"]),
    ("2 length=300 depth=5.77x", RING, "linear", ""),
    *((h, RING, "circular", "") for h in ["pXYZ_l", "ptg000001l_rc", "utg000001c", "8+(circular)"]),
    *((h, RING, "circular", "") for h in ["x stop=linear top=0", "x trim=1-9", "pET28a+"]),
]


def tallies(rows):
    return [(row.topology, row[4:9]) for row in rows]


def tally(letters, topology):
    return topology, oracles.tally(letters, topology == "circular")


@pytest.mark.parametrize(
    ("header", "letters", "topology", "note"), HEADERS, ids=range(len(HEADERS))
)
@pytest.mark.filterwarnings("ignore:<records>")
def test_a_header_is_obeyed_unless_a_topology_tag_follows(header, letters, topology, note):
    rows, errors, notices = read(fasta(letters, header) * 2)
    assert (tallies(rows), errors) == ([tally(RING, topology)] * 2, [])
    assert [note in text and "2 records" in text for text in notices] == [True] * bool(note)
    parsed = SeqIO.parse(io.StringIO(fasta(letters, header)), "fasta")
    assert tallies(scan(parsed)) == tallies(rows[:1])
    rows, errors, notices = read(fasta(letters, f"{header} topology=circular"))
    assert (tallies(rows), errors, notices) == ([tally(letters, "circular")], [], [])


@pytest.mark.parametrize(
    ("header", "repeat", "options", "length", "notes"),
    [
        (NODE, 77, {}, 377, 1),
        (NODE, 77, {"overlap": "auto"}, 300, 1),
        (NODE, 77, {"overlap": "none"}, 377, 0),
        (NODE, 77, {"topology": "linear"}, 377, 0),
        ("k77_1 flag=3", 77, {"overlap": "none"}, 377, 0),
        ("x", 77, {}, 377, 0),
        ("x", 20, {"overlap": "auto"}, 300, 1),
        ("x", 19, {"overlap": "auto"}, 319, 0),
        ("ptg000001l", 77, {"overlap": "auto"}, 377, 0),
    ],
)
def test_the_overlap_option(header, repeat, options, length, notes):
    [row], _, notices = read(fasta(RING + RING[:repeat], header), **options)
    assert (row.length, len(notices)) == (length, notes)


def test_windows_go_round_the_cut_molecule():
    with pytest.warns(UserWarning, match="was cut"):
        cut = list(windows(io.StringIO(fasta(RING + RING[:55], "k55_1 flag=3")), 70))
    assert cut == list(windows(io.StringIO(fasta(RING, "k55_1")), 70))


def test_untagged_records_beside_a_tagged_circle():
    text = fasta(RING, "a") + fasta(RING, "b circular=true") + fasta(RING, "c")
    [notice] = read(text)[2]
    assert "2 records (a, ...)" in notice
    assert read(text, topology="linear")[2] == []


def test_notes_of_two_parts_merge_into_those_of_the_whole():
    first, second = Notes(), Notes()
    first.add(Note.UNTAGGED, "a")
    first.pair("x'")
    second.add(Note.TAGGED, "b")
    second.add(Note.UNTAGGED, "c")
    second.pair("x")
    first.merge(pickle.loads(pickle.dumps(second)))
    [notice] = first.notices("f", topology_given=False)
    assert "2 records (a, ...)" in notice.message


def test_fastg_gives_each_edge_once_and_tells_of_a_lone_twin():
    rows, _, notices = read(fasta("AAC", f"{EDGE}';") + fasta("GTT", f"{EDGE};"))
    assert ([row.id for row in rows], notices) == ([EDGE], [])
    assert "only the reverse strand" in read(fasta("AAC", f"{EDGE}';") + fasta("GT"))[2][0]


@pytest.mark.parametrize("step", [1, -1])
def test_a_self_link_counts_wherever_it_stands(step):
    lines = [f"S\t{name}\t{RING}{RING[:k]}\n" for name, k in [("a", 31), ("b", 9), ("c", 0)]]
    lines += [f"S\tptg000001c\t{RING}\n", "L\tptg000001c\t+\tptg000001c\t+\t64M\n", "S\td\t*\n"]
    lines += ["L\ta\t+\ta\t+\t31M\n", "L\tb\t-\tb\t-\t8M1I\n", "L\tc\t+\tc\t-\t5M\n"]
    rows, [error], notices = read("".join([*lines, "P\tp\ta+,c+\t*\tTP:Z:circular\n"][::step]))
    shapes = ["circular", "circular", "linear", "circular"]
    assert tallies(rows[::step]) == [tally(RING, shape) for shape in shapes]
    assert (error.record, len(notices)) == ("d", 3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [(GFA * 2, "two segments"), (GFA + "L\tone", "not GFA"), ("S\ta\t4\tACGT\n", "GFA 2")],
    ids=range(3),
)
def test_a_doubtful_graph_is_an_error(text, cause):
    assert cause in read(text)[1][0].cause


def test_gff_states_circles_and_implies_the_rest():
    text = "two\tx\tregion\t1\t300\t.\t+\t.\tID=two\n" + GFF + fasta(RING, "two")
    assert [row.topology for row in read(text)[0]] == ["circular", "linear"]
    unused = text.replace("Is_circular", "Note")
    assert [row.topology for row in read(unused)[0]] == ["circular", "circular"]


def test_flyes_table_counts_only_where_name_and_length_match(cli, folder):
    names = ["contig_1", "contig_2", "contig_3", "contig_4 topology=circular"]
    (folder / "a.fasta").write_text("".join(fasta(RING, name) for name in names))
    rows = "contig_2\t300\t9\tN\ncontig_1\t300\t9\tY\ncontig_3\t299\t9\tN\ncontig_4\t300\t9\tN\n"
    (folder / "assembly_info.txt").write_text("#seq_name\tlength\tcov.\tcirc.\n" + rows)
    result = cli("scan a.fasta")
    assert [row["topology"][0] for row in result.rows] == list("clcc")
    assert "another length for 1 record (contig_3)" in result.err


@pytest.mark.filterwarnings("ignore:.*was cut")
@pytest.mark.parametrize("layout", [b"S\ta\t%s\nL\ta\t+\ta\t+\t8000000M\n", b"a,%s\n"])
def test_memory_does_not_follow_a_segment_an_overlap_or_a_cell(layout):
    data = io.BytesIO(layout % (b"ACGT" * 6_000_000))
    read(GFA)  # Imports are not the file's.
    tracemalloc.start()
    [row] = scan(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (row.length, peak < 15e6) == (16e6 if b"L" in layout else 24e6, True)


@pytest.mark.parametrize("name", ["1+", "12- sample"])
def test_a_lone_signed_number_is_no_path(name):
    [row], _, notices = read(f">{name}\nACGTTGCA\n")
    assert (row.topology, notices) == ("circular", [])


def test_flyes_drafts_follow_the_table_above_them(folder):
    (folder / "40-polishing").mkdir()
    (folder / "40-polishing" / "contigs.fasta").write_text(">contig_1\nACGTTGCA\n")
    (folder / "assembly_info.txt").write_text("#seq_name length cov. circ.\ncontig_1 8 9 N\n")
    assert [row.topology for row in scan(".")] == ["linear"]
