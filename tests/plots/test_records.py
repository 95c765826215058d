"""Pictures of the rows of scan and windows."""

import numpy as np
import pytest

import dnaring
from dnaring import plots

from support import line, random_dna, records


def test_a_scan_of_one_record_and_of_many():
    [row] = dnaring.scan(records(random_dna(300, 1), header="$\\bad{$\x1b"))
    ax = plots.scan([row])
    ax.figure.canvas.draw()  # Read as mathematics, the name would raise.
    assert ax.get_title().startswith("$\\bad{$?")
    assert line(ax, "observed")[0] == [row.alternations] * 2
    rows = list(dnaring.scan(records("AAGGG", "AGAGAAAG"), classes="ws"))
    ax = plots.scan(iter([*rows, row._replace(z=9.0)]))
    ax.figure.canvas.draw()
    assert ax.lines[-2].get_xydata().tolist()[:2] == [[60, rows[0].z], [37.5, rows[1].z]]
    assert line(ax, "oddest")[1] == 9


@pytest.mark.parametrize(("topology", "kind"), [("circular", "polar"), ("linear", "rectilinear")])
def test_windows_follow_z_and_mark_the_oddest(topology, kind):
    sequence = random_dna(600, 1) + "AG" * 50 + random_dna(300, 2)
    rows = list(dnaring.windows(records(sequence), 100, 100, topology=topology))
    ax = plots.windows(rows)
    assert ax.name == kind
    assert np.corrcoef(line(ax, "z")[1], [row.z for row in rows])[0, 1] == pytest.approx(1)
    assert np.corrcoef(line(ax, "GC")[1], [row.n_gc for row in rows])[0, 1] == pytest.approx(1)
    assert line(ax, "oddest: 600–700")[1] == line(ax, "z")[1].max()
    with pytest.raises(ValueError, match="one record"):
        plots.windows(rows * 2)


def test_crowded_windows_keep_their_extremes():
    ax = plots.windows(dnaring.windows(records(random_dna(50_000, 1) + "AG" * 25), 50, 5))
    assert len(line(ax, "z")[0]) == 720
    assert ax.collections[0].get_paths()[0].vertices[:, 1].max() == line(ax, "oddest")[1]


def test_an_outlier_leaves_room_for_the_other_records():
    rows = list(dnaring.scan(records(*(random_dna(200, seed) for seed in range(30)))))
    assert plots.scan(rows).get_yscale() == "linear"
    ax = plots.scan([*rows, rows[0]._replace(z=-147.0)])
    ax.figure.canvas.draw()
    to_axes = ax.transData + ax.transAxes.inverted()
    outlier, low, high = to_axes.transform([(50, -147), (50, -2), (50, 2)])[:, 1]
    assert 0 < outlier < low < high - 0.3 < 0.7
    assert "logarithmic beyond ±2" in ax.get_ylabel()
