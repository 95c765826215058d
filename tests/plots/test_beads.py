"""Pictures of chains."""

from dnaring import plots


def collection(ax, name):
    [found] = [item for item in ax.collections if item.get_gid() == name]
    return found


def test_beads():
    for options, beads, marks in (
        ({}, 11, 6),
        ({"circular": False}, 11, 5),
        ({"straight": True}, 12, 6),
    ):
        ax = plots.chain("00001011001", **options)
        white = collection(ax, "beads").get_facecolors()[:, 0] == 1
        assert "".join(map(str, white.astype(int))) == "000010110010"[:beads]
        assert len(collection(ax, "marks").get_segments()) == marks
    ax = plots.gallery(8, 6, 10)
    assert len(collection(ax, "beads").get_offsets()) == 19 * 14
    assert len(collection(ax, "marks").get_segments()) == 19 * 10


def test_containers_and_their_symmetries():
    def numbers(ax):
        return "".join(text.get_text() for text in ax.texts)

    assert numbers(plots.containers("00100010110")) == "131123"
    assert numbers(plots.symmetry("00001011001", "rotation")) == "411221" + "214112"
    assert numbers(plots.symmetry("00001011001", "reflection")) == "411221" + "412211"
