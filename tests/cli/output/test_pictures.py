"""--plot."""

import pytest

from support import fasta, random_dna


@pytest.mark.parametrize(
    ("name", "opening"), [("p.png", b"\x89PNG"), ("p.SVG", b"<?xml"), ("p.pdf", b"%PDF")]
)
def test_the_suffix_chooses_the_format_and_a_picture_is_repeatable(cli, folder, name, opening):
    pictures = []
    for _ in range(2):
        assert cli("test --at 8 --gc 6 --alternations 10 --log --plot", name).status == 0
        pictures.append((folder / name).read_bytes())
    assert pictures[0] == pictures[1]
    assert pictures[0].startswith(opening)


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("dist --at 50 --gc 50 --fit", "σ = 5.01"),
        ("dist --at 0 --gc 5 --log", "0 AT and 5 GC"),
        ("simulate --at 4 --gc 4 -n 500 --convergence", "floor, 0.214"),
        ("simulate --at 1 --gc 4 -n 50 --convergence", "d = 0"),
        ("sweep --at 100 --gc 1,25", "100 AT pairs"),
        ("scan two.fa --classes ry", "CT content"),
        ("windows two.fa --size 20", "second"),
        ("draw AGGA --view containers", "2 containers"),
        ("draw A --view reflection", "A reflection"),
        ("draw AG", "α = 2"),
        ("draw 0110 --model linear", "α = 2"),
        ("draw --at 3 --gc 3", "3 distinct"),
    ],
)
def test_each_command_draws_its_subject(cli, folder, command, words):
    (folder / "two.fa").write_text(fasta("A" * 90) + fasta(random_dna(80, 1), "second circular=no"))
    assert cli(command, "--plot", "p.svg").status == 0
    assert words in (folder / "p.svg").read_text()
