"""Real sequences: the rows of `scan` and of `windows`."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes
from matplotlib.ticker import EngFormatter, FixedLocator, MaxNLocator, NullLocator

from dnaring._core import distribution as laws
from dnaring._core.hypergeometric import Floats
from dnaring._sequences.rows import ScanRow, WindowRow, class_counts
from dnaring.plots import _style
from dnaring.plots._laws import distribution
from dnaring.plots._style import BLUE, GREEN, GREY, INK, VERMILION

_MOST_BINS = 720
_GAP = np.radians(26)  # The ring opens at its origin, to hold the scales.


def scan(rows: Iterable[ScanRow], *, log: bool = False, ax: Axes | None = None) -> Axes:
    """For one record, its α on its distribution. For many, z against GC content.

    The scale of z turns logarithmic beyond the bulk if outliers would flatten it, or with ``log``.
    """
    rows = iter(rows)
    head = list(islice(rows, 2))
    if not head:
        raise ValueError("there is no record to plot")
    ax, row = _style.axes(ax), head[0]
    (one, ones), (zero, zeros) = class_counts(row)
    if len(head) == 1:
        d = laws.distribution(ones, zeros, model=row.model)
        distribution(d, observed=row.alternations, log=log, ax=ax)
        title = f"{_style.plain_name(row.id)}\n{ones:,} {one} and {zeros:,} {zero}, {row.model}"
        ax.set_title(title, fontsize="medium", parse_math=False)
        return ax
    every = [*head, *rows]
    content, z = np.array([(_content(r), r.z) for r in every]).T
    crowded, undefined = len(z) > 1000, int(np.isnan(z).sum())
    ax.axhspan(-1.96, 1.96, color=GREY, alpha=0.2, linewidth=0, label="|z| < 1.96: 95% of chance")
    ax.axhline(0, color=GREY, linewidth=0.6)
    style: dict[str, Any] = {"markersize": 2 if crowded else 5, "alpha": 0.3 if crowded else 0.75}
    ax.plot(content, z, "o", color=BLUE, markeredgewidth=0, rasterized=crowded, **style)
    name_of_z = "z (below 0: less mixed than chance)"
    if undefined < len(z):
        if edge := _compress_outliers(ax, z[~np.isnan(z)], always=log):
            name_of_z += f"\nlogarithmic beyond ±{edge:,}"
        odd = int(np.nanargmax(np.abs(z)))
        name = "oddest: " + _style.plain_name(every[odd].id, 24).replace("$", r"\$")
        ax.plot(content[odd], z[odd], "o", color=VERMILION, markersize=6, label=name)
    title = f"{len(z):,} records" + (f" ({undefined:,} with no z)" if undefined else "")
    _style.label(ax, f"{zero} content (%)", name_of_z, title)
    _style.legend_on_top(ax)
    return ax


def _compress_outliers(ax: Axes, z: Floats, *, always: bool) -> int | None:
    """Keep the scale linear over the bulk of z. Return where that ends, if it does."""
    sizes = np.abs(z)
    bulk = max(float(np.quantile(sizes, 0.9, method="lower")), 2)
    if not always and sizes.max() <= 4 * bulk:
        return None
    rounds: list[int] = [m * 10**e for e in range(9) for m in (1, 2, 5)]
    edge = next((n for n in rounds if n >= bulk), rounds[-1])
    # Each side of the linear part gets as much room as all the decades beyond it.
    decades = max(np.log10(max(sizes.max(), edge) / edge), 1)
    ax.set_yscale("symlog", linthresh=edge, linscale=decades)
    beyond = [n for n in rounds if n > edge] if decades < 2 else [edge * 10**e for e in range(1, 9)]
    ticks = np.array([edge / 2, edge, *beyond])
    ax.yaxis.set_major_locator(FixedLocator([*-ticks[::-1], 0, *ticks]))
    ax.yaxis.set_major_formatter("{x:,.10g}")
    ax.yaxis.set_minor_locator(NullLocator())
    return edge


def windows(rows: Iterable[WindowRow], *, ax: Axes | None = None) -> Axes:
    """z and GC content through one record: round a ring on polar axes, and along others.

    New axes are polar for a circular record. Where windows outnumber what can be drawn, the line
    is their mean and the shading their range, so that no extreme is hidden.
    """
    rows = iter(rows)
    if (first := next(rows, None)) is None:
        raise ValueError("there is no window to plot")
    values = np.fromiter(map(plotted_values, chain([first], rows)), (float, 3))
    if (np.diff(values[:, 0]) <= 0).any():
        raise ValueError("the rows must be the windows of one record, in order; plot each apart")
    return draw_windows(first, values, ax)


def plotted_values(row: WindowRow) -> tuple[float, float, float]:
    return row.start, row.z, _content(row)


def draw_windows(first: WindowRow, values: Floats, ax: Axes | None) -> Axes:
    ax = _style.axes(ax, polar=first.topology == "circular")
    ring, length, size = isinstance(ax, PolarAxes), first.record_length, first.end - first.start
    centres = (values[:, 0] + size / 2) % length
    order = np.argsort(centres)
    scale = (2 * np.pi - _GAP) / length if ring else 1
    x, (starts, z, content) = centres[order] * scale, values[order].T
    extent, zero = length * scale, class_counts(first)[1][0]
    bands = ((0.66, 1), (0.36, 0.58)) if ring else ((0.4, 1), (0, 0.3))
    z_ticks = _track(ax, x, z, extent, bands[0], BLUE, "z", include=(-2, 2))
    content_ticks = _track(ax, x, content, extent, bands[1], GREEN, f"{zero} content")
    if not np.isnan(z).all():
        odd = int(np.nanargmax(np.abs(z)))
        start = int(starts[odd])
        name = f"oddest: {start:,}–{start + size:,}, z = {z[odd]:.1f}".replace("-", "−")
        height = np.interp(z[odd], list(z_ticks), list(z_ticks.values()))
        ax.plot(x[odd], height, "o", color=VERMILION, markersize=5, label=name, clip_on=False)
    ticks = {y: f"{value:g}".replace("-", "−") for value, y in z_ticks.items()}
    ticks |= {y: f"{value:g}%" for value, y in content_ticks.items()}
    title = f"{_style.plain_name(first.id)}\n{length:,} bp, windows of {size:,}"
    rounded = MaxNLocator(10, integer=True, steps=[1, 2, 5]).tick_values(0, length)
    positions = [position for position in rounded if position <= length]
    names = [EngFormatter("b")(p) if p >= 1000 else f"{p:.0f}" for p in positions]
    ax.set_xticks(np.multiply(positions, scale), names, size="small")
    if isinstance(ax, PolarAxes):
        _dress_ring(ax, ticks)
        ax.set_title(title, fontsize="medium", parse_math=False, pad=14)
    else:
        _style.label(ax, "position", f"{zero} content (below), z (above)", title)
        ax.set_yticks(list(ticks), list(ticks.values()), size="small")
        ax.set(xlim=(0, extent), ylim=(-0.04, 1.04))
    below = (0.5, -0.07 if ring else -0.16)
    ax.legend(loc="upper center", bbox_to_anchor=below, ncols=3, frameon=False, fontsize="small")
    return ax


def _content(row: ScanRow | WindowRow) -> float:
    (_, ones), (_, zeros) = class_counts(row)
    return 100 * zeros / (ones + zeros) if ones + zeros else np.nan


def _track(
    ax: Axes,
    x: Floats,
    values: Floats,
    extent: float,
    band: tuple[float, float],
    color: str,
    name: str,
    include: tuple[float, ...] = (),
) -> dict[float, float]:
    """Draw values within a band of the axes; return the height of each tick of their scale."""
    known = np.concatenate([values[~np.isnan(values)], include])
    low, high = (known.min(), known.max()) if known.size else (0, 100)
    low, high = (low, high) if high - low >= 1 else (max(low - 1, 0), min(high + 1, 100))
    levels = np.asarray(MaxNLocator(3, integer=True).tick_values(low, high))
    heights = np.interp(levels, levels[[0, -1]], band)
    y = np.interp(values, levels[[0, -1]], band)
    for level, height in zip(levels, heights, strict=True):
        style: dict[str, Any] = {"color": INK if level == 0 and include else GREY, "zorder": 1}
        style["linewidth"] = 0.7 if level == 0 and include else 0.3
        ax.plot(np.linspace(0, extent, 200), np.full(200, height), **style)
    if len(x) > _MOST_BINS:
        edges = np.arange(_MOST_BINS) * len(x) // _MOST_BINS
        x = np.add.reduceat(x, edges) / np.diff(edges, append=len(x))
        range_ = np.fmin.reduceat(y, edges), np.fmax.reduceat(y, edges)
        ax.fill_between(x, *range_, color=color, alpha=0.3, linewidth=0)
        counted = np.add.reduceat(~np.isnan(y), edges)
        y = np.add.reduceat(np.nan_to_num(y), edges) / np.where(counted, counted, np.nan)
    marker, width = "o" if len(x) < 40 else "", 0.6 if len(x) > 400 else 1.1
    ax.plot(x, y, color=color, linewidth=width, marker=marker, markersize=3, label=name)
    return dict(zip(levels.tolist(), heights.tolist(), strict=True))


def _dress_ring(ax: PolarAxes, ticks: dict[float, str]) -> None:
    ax.set_theta_direction(-1)
    ax.set_theta_offset(np.pi / 2 - _GAP / 2)
    ax.set(ylim=(0, 1.01), yticks=[], frame_on=False)
    ax.grid(visible=False)
    for height, text in ticks.items():
        ax.text(-_GAP / 2, height, text, ha="center", va="center", fontsize="x-small")
    for angle in ax.get_xticks():
        ax.plot([angle, angle], [1, 1.025], color=INK, linewidth=0.7, clip_on=False)
    ax.tick_params(pad=9)
