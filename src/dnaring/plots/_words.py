"""The rows of `words`."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import SymLogNorm
from matplotlib.ticker import MaxNLocator

from dnaring._sequences.rows import WordRow, oddness
from dnaring._words.judging import at_least
from dnaring._words.spelling import reverse_complement
from dnaring.plots import _style
from dnaring.plots._style import BLUE, GREY, VERMILION

_MOST_NAMED = 32
_LABELS_A_SIDE, _LABEL_SPACING = 6, 0.035
_MOST_NAMED_RECORDS, _MOST_COLUMNS = 40, 48
_Z_LABEL = "z (below 0: avoided)"


def words(rows: Iterable[WordRow], *, ax: Axes | None = None) -> Axes:
    """For one record, z of every word; for one motif, its law; for many records, a heat map of z.

    A row of a table, and not of a motif, carries no law, so alone it is drawn as its z.
    """
    records = _by_record(rows)
    if not records:
        raise ValueError("there is no word to plot")
    ax, [first, *others] = _style.axes(ax), records[0]
    if len(records) > 1:
        _heat_map(ax, records)
    elif not others and getattr(first, "_law", None):
        _law(ax, first)
    elif len(others) < _MOST_NAMED:
        _named(ax, records[0])
    else:
        _cloud(ax, records[0])
    return ax


def _by_record(rows: Iterable[WordRow]) -> list[list[WordRow]]:
    """Names may repeat, so the second row of a word under one name is of a second record."""
    seen, records = Counter[tuple[str, str, str]](), dict[tuple[str, str, int], list[WordRow]]()
    for row in rows:
        seen[row.file, row.id, row.word] += 1
        records.setdefault((row.file, row.id, seen[row.file, row.id, row.word]), []).append(row)
    return list(records.values())


def _is_palindrome(row: WordRow) -> bool:
    return row.word == reverse_complement(row.word)


def _title(rows: list[WordRow]) -> str:
    keeps, fixed = {row.keep for row in rows}, sum(row.sd == 0 for row in rows)
    kept = f"{min(keeps)}-letter words" if len(keeps) == 1 else "each word's parts"
    what = rows[0].word if len(rows) == 1 else f"{len(rows):,} words"
    without = f" ({fixed:,} with no z)" if fixed else ""
    return f"{_style.plain_name(rows[0].id)}\n{what}{without}, against shuffles that keep {kept}"


def _law(ax: Axes, row: WordRow) -> None:
    assert row._law is not None
    reach = 4.5 * row.sd + 2
    low, high = max(int(row.expected - reach), 0), int(row.expected + reach) + 1
    # Wide bins are of an even width, since some laws skip every other count.
    most, name = (150, "exact law") if row.method == "exact" else (40, "shuffles")
    step = 1 if high - low <= most else 2 * ((high - low) // (2 * most) + 1)
    edges = np.arange(low, high + step, step)
    counts = edges[:-1] + (step - 1) / 2
    chances = np.maximum(-np.diff(at_least(row._law, edges)), 0) / step
    if row.method == "exact" and step > 1:
        ax.plot(counts, chances, color=BLUE, linewidth=1.3, label=name)
        ax.fill_between(counts, chances, color=BLUE, alpha=0.2, linewidth=0)
    else:
        ax.bar(counts, chances, width=0.85 * step, color=BLUE, alpha=0.6, label=name)
    p = f"p = {row.p_value:.2g}" if row.log10_p > -4 else f"log₁₀ p = {row.log10_p:.1f}"
    name = f"observed: {row.observed:,} ({p})".replace("-", "−")
    ax.axvline(row.observed, ymax=0.85, color=VERMILION, linewidth=1.5, label=name)
    _style.label(ax, f"occurrences (expected: {row.expected:,.1f})", "probability", _title([row]))
    _style.whole_ticks(ax)
    _style.legend_on_top(ax, 2)


def _named(ax: Axes, rows: list[WordRow]) -> None:
    rows = sorted(rows, key=lambda row: row.z if row.sd else np.inf)
    ax.axvspan(-1.96, 1.96, color=GREY, alpha=0.2, linewidth=0, label="|z| < 1.96")
    ax.axvline(0, color=GREY, linewidth=0.6)
    for palindrome, color, name in (False, BLUE, "other words"), (True, VERMILION, "palindromes"):
        if places := [i for i, row in enumerate(rows) if _is_palindrome(row) == palindrome]:
            z = [rows[i].z for i in places]
            ax.hlines(places, 0, z, color=color, linewidth=1)
            ax.plot(z, places, "D" if palindrome else "o", color=color, markersize=5, label=name)
    ax.set_yticks(range(len(rows)), [row.word for row in rows], family="monospace", size="small")
    ax.set_ylim(len(rows) - 0.4, -0.6)
    _style.label(ax, _Z_LABEL, "", _title(rows))
    _legend_below(ax)


def _cloud(ax: Axes, rows: list[WordRow]) -> None:
    _style.label(ax, "expected count", _Z_LABEL, _title(rows))
    ax.axhspan(-1.96, 1.96, color=GREY, alpha=0.2, linewidth=0, label="|z| < 1.96")
    rows = [row for row in rows if row.sd]
    crowded = len(rows) > 1000
    for palindrome, color, name in (False, BLUE, "other words"), (True, VERMILION, "palindromes"):
        if points := [(row.expected, row.z) for row in rows if _is_palindrome(row) == palindrome]:
            marker, alpha = ("D", 0.9) if palindrome else ("o", 0.35 if crowded else 0.7)
            size = 2.5 if crowded and not palindrome else 4.5
            style: dict[str, Any] = {
                "color": color,
                "alpha": alpha,
                "markersize": size,
                "markeredgewidth": 0,
            }
            ax.plot(*np.array(points).T, marker, label=name, rasterized=crowded, **style)
    if rows and max(row.expected for row in rows) > 20 * min(row.expected for row in rows):
        ax.set_xscale("log")
    sides = ([row for row in rows if sign * row.z > 0] for sign in (-1, 1))
    _label_in_margin(
        ax, [row for side in sides for row in sorted(side, key=oddness)[:_LABELS_A_SIDE]]
    )
    _legend_below(ax)


def _label_in_margin(ax: Axes, rows: list[WordRow]) -> None:
    """Extremes often lie close together, so their names stand in a column, with leaders."""
    from scipy.optimize import isotonic_regression

    if not rows:
        return
    rows, (low, high) = sorted(rows, key=lambda row: row.z), ax.get_ylim()
    # Each name is as near to its point's height as the spacing allows.
    steps = _LABEL_SPACING * np.arange(len(rows))
    wanted = np.array([(row.z - low) / (high - low) for row in rows]) - steps
    heights = steps + isotonic_regression(wanted).x.clip(0, 1 - steps[-1])
    leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.5, "relpos": (0, 0.5), "alpha": 0.7}
    for row, height in zip(rows, heights, strict=True):
        color = VERMILION if _is_palindrome(row) else BLUE
        ax.plot(row.expected, row.z, "o", color=color, markersize=4, markeredgewidth=0)
        ax.annotate(
            row.word,
            (row.expected, row.z),
            (1.03, height),
            textcoords="axes fraction",
            arrowprops=leader,
            color=color,
            family="monospace",
            size="small",
            va="center",
        )


def _legend_below(ax: Axes) -> None:
    ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=3, frameon=False, fontsize="small"
    )


def _heat_map(ax: Axes, records: list[list[WordRow]]) -> None:
    every = sorted({row.word for rows in records for row in rows})
    column = {word: i for i, word in enumerate(every)}
    z = np.full((len(records), len(every)), np.nan)
    for i, rows in enumerate(records):
        z[i, [column[row.word] for row in rows]] = [row.z for row in rows]
    known = np.nan_to_num(z)
    # A chromosome's z dwarfs a plasmid's. So each record has an equal say in which words are
    # shown, and past |z| = 2 the colours are logarithmic.
    say = known**2 / np.maximum((known**2).sum(axis=1, keepdims=True), 1)
    shown = np.argsort(-say.sum(axis=0), kind="stable")[:_MOST_COLUMNS]
    shown = shown[np.argsort((say * np.sign(known))[:, shown].sum(axis=0), kind="stable")]
    limit = max(float(np.abs(known).max()), 5)
    colors = SymLogNorm(2, linscale=0.3, vmin=-limit, vmax=limit)
    ax.set_facecolor("#bbbbbb")
    image = ax.imshow(z[:, shown], "RdBu_r", colors, aspect="auto")
    image.set_interpolation("nearest" if len(records) < 500 else "antialiased")
    levels = [sign * m * 10**e for sign in (-1, 1) for e in range(4) for m in (2, 5, 10)]
    ticks = [0, *(level for level in levels if abs(level) <= limit)]
    bar = ax.figure.colorbar(image, ax=ax, label=_Z_LABEL + "; grey: no z")
    bar.set_ticks(ticks, labels=[str(tick).replace("-", "−") for tick in ticks])
    bar.minorticks_off()
    names = [every[i] for i in shown]
    ax.set_xticks(range(len(names)), names, rotation=90, family="monospace", size="x-small")
    some = f"the {len(shown)} oddest of " if len(shown) < len(every) else ""
    title = f"{len(records):,} records, {some}{len(every):,} word{'s' * (len(every) > 1)}"
    _style.label(ax, "", "", title)
    if len(records) <= _MOST_NAMED_RECORDS:
        ids = [_style.plain_name(rows[0].id, 24) for rows in records]
        if len(set(ids)) < len(ids):  # The end of each file's path may tell them apart.
            files = [_style.plain_name(rows[0].file[::-1], 24)[::-1] for rows in records]
            ids = [f"{file}: {name}" for file, name in zip(files, ids, strict=True)]
        ax.set_yticks(range(len(ids)), ids, size="x-small", parse_math=False)
    else:
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
        ax.set_ylabel("record, from 0")
