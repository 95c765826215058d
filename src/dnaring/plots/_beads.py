"""Chains as beads: white for AT and black for GC, as in the paper."""

import math
from itertools import groupby
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, FancyArrowPatch, FancyBboxPatch
from numpy.typing import NDArray

from dnaring._checks import one_of, within
from dnaring._core.chain import ChainLike, alternations, as_bits
from dnaring._core.classes import Bits
from dnaring._core.counting import count
from dnaring._core.listing import chains
from dnaring._core.models import MODELS, ModelName, possible_alternations
from dnaring.plots import _style
from dnaring.plots._style import BLUE, GREY, INK, VERMILION

MAX_BEADS, MAX_CONTAINERS, MAX_GALLERY, MAX_GALLERY_BEADS = 200, 24, 150, 40
_TOO_LONG = "plot a long molecule with windows"

_Points = NDArray[np.complex128]


def chain(
    chain: ChainLike, *, circular: bool = True, straight: bool = False, ax: Axes | None = None
) -> Axes:
    """A necklace or an open chain of up to 200 beads, with each alternation marked.

    ``straight`` lays a necklace out in a line, which ends with a pale copy of the first bead.
    """
    bits = as_bits(chain)
    within("the length", len(bits), MAX_BEADS, "a drawing", _TOO_LONG)
    ax = _style.axes(ax)
    title = f"N = {len(bits)}, α = {alternations(bits, circular=circular)}"
    shown = np.append(bits, bits[0]) if circular and straight else bits
    beads = _draw_beads(ax, [shown], circular and not straight, np.zeros(1, complex), per_line=25)
    if circular and straight:
        beads.set_alpha([1.0] * len(bits) + [0.3])
        title += " (the pale bead is the first again)"
    return _finished(ax, title, marks=True)


def gallery(
    n_at: int,
    n_gc: int,
    alternations: int | None = None,
    *,
    model: ModelName = "dihedral",
    ax: Axes | None = None,
) -> Axes:
    """Every distinct chain of a small case: at most 150 chains, of at most 40 beads."""
    listing = chains(n_at, n_gc, alternations, model=model)
    length, circular = int(n_at + n_gc), MODELS[model].circular
    within("the length", length, MAX_GALLERY_BEADS, "a gallery")
    if alternations is not None:
        possible_alternations(MODELS[model], int(n_at), int(n_gc), alternations)
    total = count(n_at, n_gc, alternations, model=model)
    within("the number of chains", total, MAX_GALLERY, "a gallery", "fix the alternations")
    width, height = (2 * _radius(length) + 2.2,) * 2 if circular else (length + 1.5, 1.8)
    across = min(math.ceil(math.sqrt(1.3 * total * height / width)), total)
    row, column = np.divmod(np.arange(total), across)
    ax = _style.axes(ax)
    places = column * width - 1j * row * height
    _draw_beads(ax, [as_bits(word) for word in listing], circular, places, per_line=length)
    fixed = "" if alternations is None else f", α = {alternations}"
    title = f"{n_at} AT and {n_gc} GC pairs{fixed}: {total} distinct ({model})"
    return _finished(ax, title, marks=True)


def containers(chain: ChainLike, *, ax: Axes | None = None) -> Axes:
    """A necklace as its runs, each a box that holds its number of beads."""
    runs = _runs(chain)
    ax = _style.axes(ax)
    _draw_containers(ax, runs, 0)
    return _finished(ax, f"{len(runs)} container{'s' * (len(runs) > 1)}")


def symmetry(
    chain: ChainLike,
    kind: Literal["rotation", "reflection"] = "rotation",
    *,
    ax: Axes | None = None,
) -> Axes:
    """A necklace's containers before and after a rotation, or a reflection in the upright axis."""
    one_of("kind", kind, ("rotation", "reflection"))
    runs = _runs(chain)
    ax, n = _style.axes(ax), len(runs)
    image = [(i + 2) % n if kind == "rotation" else -i % n for i in range(n)]
    before = _draw_containers(ax, runs, 0)
    radius = abs(before[0])
    _draw_containers(ax, [runs[image.index(i)] for i in range(n)], 2 * radius + 3)
    for i, j in enumerate(image):
        if i < j or (i != j and kind == "rotation"):
            inward = 1 - 0.62 / radius
            style = "-|>" if kind == "rotation" else "<|-|>"
            bend = 0.6 if kind == "rotation" and n > 8 else 0
            _arrow(ax, before[i] * inward, before[j] * inward, style, BLUE, bend)
    if kind == "reflection":
        ax.plot(
            [0, 0], [-radius - 0.8, radius + 0.8], "--", color=VERMILION, linewidth=1.2, zorder=0
        )
    _arrow(ax, radius + 0.9, radius + 2.1, "-|>", INK, 0)
    return _finished(ax, f"A {kind}, M = {n // 2}")


def _radius(beads: int) -> float:
    return 0.55 / math.sin(math.pi / max(beads, 3))


def _ring(n: int, radius: float) -> _Points:
    """Clockwise from the top."""
    points: _Points = 1j * radius * np.exp(-2j * np.pi * np.arange(n) / n)
    return points


def _xy(points: _Points) -> NDArray[np.float64]:
    return np.stack([points.real, points.imag], axis=-1)


def _draw_beads(
    ax: Axes, words: list[Bits], circular: bool, places: _Points, per_line: int
) -> EllipseCollection:
    bits, n = np.array(words), len(words[0])
    if circular:
        shape = _ring(n, _radius(n))
    else:  # A long chain snakes to and fro.
        line, i = np.divmod(np.arange(n), per_line)
        shape = np.where(line % 2, per_line - 1 - i, i) * 1.05 - 1.6j * line
    beads, links = places[:, None] + shape, slice(None if circular else -1)
    start, end = beads[:, links], np.roll(beads, -1, axis=1)[:, links]
    middle, half = (start + end) / 2, (end - start) / 2
    if circular and n == 2:  # Both links join the same two beads.
        middle = middle + half * 0.15
    unlike = (bits != np.roll(bits, -1, axis=1))[:, links]
    across = 0.5j * half[unlike] / abs(half[unlike])
    width = float(np.clip(24 / np.ptp(_xy(beads.ravel()), axis=0).clip(1).max(), 0.35, 1.3))
    rim = 0.37 * half / np.maximum(abs(half), 1e-9)
    strings = _xy(np.stack([(start + rim).ravel(), (end - rim).ravel()], axis=1))
    marks = _xy(np.stack([middle[unlike] - across, middle[unlike] + across], axis=1))
    ax.add_collection(LineCollection(list(strings), colors=GREY, linewidths=width, zorder=1))
    ax.add_collection(
        LineCollection(list(marks), colors=VERMILION, linewidths=1.8 * width, gid="marks")
    )
    circles = EllipseCollection(
        0.74,
        0.74,
        0,
        units="xy",
        offsets=_xy(beads.ravel()),
        offset_transform=ax.transData,
        facecolors=np.where(bits.ravel(), "white", INK).tolist(),
        edgecolors=INK,
        linewidths=width,
        zorder=3,
        gid="beads",
    )
    ax.add_collection(circles, autolim=False)
    ax.update_datalim(_xy(np.concatenate([beads.ravel() + 0.7 + 0.7j, beads.ravel() - 0.7 - 0.7j])))
    return circles


def _runs(chain: ChainLike) -> list[tuple[bool, int]]:
    bits = as_bits(chain)
    number = alternations(bits)
    within("the number of containers", number, MAX_CONTAINERS, "a drawing", _TOO_LONG)
    start = int((bits != np.roll(bits, 1)).argmax())
    return [(bead, sum(1 for _ in run)) for bead, run in groupby(np.roll(bits, -start).tolist())]


def _draw_containers(ax: Axes, runs: list[tuple[bool, int]], centre: float) -> _Points:
    radius = max(1.9, 0.27 * len(runs))
    points = centre + _ring(len(runs), radius)
    ax.add_patch(Circle((centre, 0), radius, fill=False, color=GREY, zorder=1))
    for (is_at, beads), (x, y) in zip(runs, _xy(points), strict=True):
        face, ink = ("white", INK) if is_at else (INK, "white")
        box = FancyBboxPatch((x - 0.3, y - 0.3), 0.6, 0.6, "round,pad=0.12", zorder=2)
        box.set(facecolor=face, edgecolor=INK)
        ax.add_patch(box)
        size = min(13, 38 / radius) / max(len(str(beads)) / 2, 1)
        ax.text(x, y, str(beads), color=ink, ha="center", va="center_baseline", fontsize=size)
    reach = (radius + 0.6) * (1 + 1j)
    ax.update_datalim(_xy(np.array([centre - reach, centre + reach])))
    return points


def _arrow(ax: Axes, start: complex, end: complex, style: str, color: str, bend: float) -> None:
    ends = (start.real, start.imag), (end.real, end.imag)
    curve = f"arc3,rad={bend}"
    ax.add_patch(
        FancyArrowPatch(
            *ends, arrowstyle=style, connectionstyle=curve, color=color, mutation_scale=11
        )
    )


def _finished(ax: Axes, title: str, *, marks: bool = False) -> Axes:
    ax.set_title(title, fontsize="medium")
    ax.set_aspect("equal", adjustable="datalim")
    ax.margins(0.02)
    ax.autoscale_view()
    ax.set_axis_off()
    shape = "o" if marks else "s"
    key = [
        Line2D([], [], marker=shape, color=INK, markerfacecolor=face, linestyle="", label=name)
        for face, name in [("white", "AT (1)"), (INK, "GC (0)")]
    ]
    if marks:
        tick = Line2D([], [], marker="|", color=VERMILION, linestyle="", label="alternation")
        tick.set(markeredgewidth=2, markersize=10)
        key.append(tick)
    ax.legend(handles=key, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
    return ax
