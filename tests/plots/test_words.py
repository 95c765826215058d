"""Pictures of the rows of words."""

from itertools import combinations

import numpy as np
import pytest

from dnaring import plots, words

from support import line, random_dna, records
from word_oracles import law, word_rows

AVOIDING = random_dna(9000, 1).replace("GATC", "GTAC")


def test_every_word_is_a_point_and_the_extremes_are_named_apart():
    rows = word_rows(AVOIDING)
    ax = plots.words(iter(rows))
    assert (len(line(ax, "other")[1]), len(line(ax, "palindromes")[1])) == (240, 16)
    assert min(line(ax, "palindromes")[1]) == min(row.z for row in rows)
    assert (ax.texts[0].get_text(), ax.texts[-1].get_text()) == ("GATC", "GTAC")
    assert all(abs(a.xyann[1] - b.xyann[1]) > 0.03 for a, b in combinations(ax.texts, 2))


def test_a_few_words_are_all_named_in_order_of_z():
    rows = word_rows(AVOIDING, motifs="GTAC,ACCA,GATC")
    names = [label.get_text() for label in plots.words(rows).get_yticklabels()]
    assert names == ["GATC", "ACCA", "GTAC"]


@pytest.mark.parametrize(("motif", "strands"), [("ATA", "one"), ("ANT", "one"), ("AATA", "both")])
@pytest.mark.parametrize("fdr", [False, True])
def test_one_motif_is_drawn_on_its_law(motif, strands, fdr):
    sequence = "AATATTATACTAGT"
    [row] = word_rows(sequence, False, motifs=motif, strands=strands, fdr=fdr)
    ax, counts = plots.words([row]), law(sequence, motif, False, strands)
    bars = {round(bar.get_center()[0]): bar.get_height() for bar in ax.patches}
    assert bars == pytest.approx({x: counts[x] / counts.total() for x in bars}, abs=1e-9)
    assert line(ax, "observed")[0] == [row.observed] * 2


def test_a_motif_without_an_exact_law_is_drawn_on_its_shuffles():
    rows = word_rows(AVOIDING, motifs="GCCNNNNNGGC", keep=2, shuffles=200, rng=1)
    heights = [(bar.get_center()[0], bar.get_height()) for bar in plots.words(rows).patches]
    assert sum(x * p for x, p in heights) == pytest.approx(rows[0].expected)


def test_records_of_one_name_are_rows_of_a_heat_map():
    rows = list(words(records(AVOIDING, random_dna(9000, 2), header="$x^{$"), palindromes=True))
    ax = plots.words(rows)
    ax.figure.canvas.draw()
    names = [label.get_text() for label in ax.get_xticklabels()]
    z = [{row.word: row.z for row in part} for part in (rows[:16], rows[16:])]
    assert np.array(ax.images[0].get_array()).tolist() == [[r[n] for n in names] for r in z]


@pytest.mark.parametrize("copies", [1, 2])
@pytest.mark.filterwarnings("ignore:.*too short")
def test_words_with_no_z(copies):
    ax = plots.words(words(records(*["AAAAAA"] * copies)))
    ax.figure.canvas.draw()
    assert ("256 with no z" if copies == 1 else "2 records") in ax.get_title()
    with pytest.raises(ValueError, match="no word"):
        plots.words([])


def test_a_law_that_skips_every_other_count_keeps_its_area():
    ax = plots.words(word_rows(AVOIDING, motifs="RR", classes="ry", strands="both"))
    counts, chances = line(ax, "exact law")
    assert np.trapezoid(chances, counts) == pytest.approx(1, abs=1e-4)


@pytest.mark.filterwarnings("ignore:.*too short")
def test_a_law_of_one_value_is_one_bar():
    ax = plots.words(word_rows(AVOIDING, motifs="GGATCC"))
    assert [bar.get_height() for bar in ax.patches] == [1, 0, 0]
