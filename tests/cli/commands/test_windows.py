"""dnaring windows."""

from itertools import pairwise

import pytest

from support import fasta, genbank, random_dna


@pytest.mark.parametrize(
    ("size", "step"), [(100, 10), (100, 33), (100, 100), (20, 50), (257, 9), (300, 7)]
)
def test_bedgraph_is_sorted_apart_and_inside(cli, folder, size, step):
    lengths = {"z": 257, "a": 400, "z_2": 300}
    text = fasta(random_dna(257, 1), "z") + genbank(random_dna(400, 2), "a", "linear")
    (folder / "z.fa").write_text(fasta(random_dna(257, 1), "z"))
    (folder / "a.gb").write_text(text[text.index("LOCUS") :] + fasta(random_dna(300, 3), "z"))
    line = f"windows z.fa a.gb --size {size} --step {step}"
    assert "calls this one z_2" in cli(line, "-o", "z.bedGraph").err
    track, *lines = (folder / "z.bedGraph").read_text().splitlines()
    painted = [(name, int(a), int(b), float(z)) for name, a, b, z in map(str.split, lines)]
    assert track.startswith("track type=bedGraph")
    assert all(0 <= start < end <= lengths[name] for name, start, end, _ in painted)
    assert all((x[0], x[2]) <= (y[0], y[1]) for x, y in pairwise(painted))
    if step <= size:
        assert sum(end - start for name, start, end, _ in painted if name == "z") == 257
    for row in [row for row in cli(line).rows if row["id"] == "a"]:
        centre = (int(row["start"]) + int(row["end"]) - 1) // 2
        [z] = [z for name, start, end, z in painted if name == "a" and start <= centre < end]
        assert z == pytest.approx(float(row["z"]), rel=1e-5)
