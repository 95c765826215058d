"""What all the pictures share. Nothing here touches Matplotlib's global settings."""

import io
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

# From the palette of Okabe and Ito, whose colours stay apart for the colour-blind.
BLUE, VERMILION, GREEN = "#0072B2", "#D55E00", "#009E73"
INK, GREY = "#222222", "#888888"

ALPHA_LABEL = "alternations, α"


def new_figure(width: float, height: float) -> Figure:
    """A figure that needs no display."""
    return Figure(figsize=(width, height), layout="constrained")


def rendered(figure: Figure, format: str) -> bytes:
    """The same bytes for the same picture: no date, and no random identifiers."""
    from matplotlib import rc_context

    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    file = io.BytesIO()
    with rc_context({"svg.hashsalt": "dnaring", "pdf.fonttype": 42}):
        figure.savefig(file, format=format, dpi=150, metadata=undated, bbox_inches="tight")
    return file.getvalue()


def axes(ax: Axes | None, **options: Any) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    new: Axes = pyplot.figure(layout="constrained").add_subplot(**options)
    return new


def label(ax: Axes, x: str, y: str, title: str = "") -> None:
    ax.set(xlabel=x, ylabel=y)
    ax.set_title(title, fontsize="medium", parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)


def whole_ticks(ax: Axes) -> None:
    """Whole numbers in full, and few enough of them that long ones do not touch."""
    digits = len(str(int(ax.get_xlim()[1])))
    bins = 7 if digits < 4 else 5 if digits < 7 else 4 if digits < 9 else 2
    ax.xaxis.set_major_locator(MaxNLocator(bins, integer=True, steps=[1, 2, 4, 5, 10]))
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))


def legend_on_top(ax: Axes, columns: int = 3) -> None:
    """A legend in headroom of its own, where it cannot cover the data."""
    rows = -(-len(ax.get_legend_handles_labels()[0]) // columns)
    scale = ax.yaxis.get_transform()
    low, high = scale.transform(ax.get_ylim())
    ax.set_ylim(*scale.inverted().transform([low, high + (high - low) * (0.04 + 0.08 * rows)]))
    options = {"columnspacing": 1.2, "handletextpad": 0.5, "handlelength": 1.6}
    ax.legend(loc="upper center", ncols=columns, frameon=False, fontsize="small", **options)


def plain_name(text: str, longest: int = 36) -> str:
    """A user's identifier, fit to draw with ``parse_math=False``."""
    text = "".join(c if c.isprintable() else "?" for c in text)
    return text if len(text) <= longest else text[: longest - 1] + "…"
