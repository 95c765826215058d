"""One value of a table, as text."""

import math
from collections.abc import Callable, Sequence

Row = Sequence[object]


class Digits(str):
    """An exact count. JSON takes it as a string, since its readers round long numbers."""

    __slots__ = ()


def cell_writer(
    number: Callable[[float], str], text: Callable[[str], str]
) -> Callable[[object], str]:
    """What writes any value, given how a format writes floats and text."""

    def cell(value: object) -> str:
        if isinstance(value, float):
            return number(value) if math.isfinite(value) else "NA"
        if isinstance(value, str):
            return text(value)
        return "NA" if value is None else str(value)

    return cell


def readable(value: float) -> str:
    """Six digits, but never so few that a genome's mean loses its units."""
    return f"{value:.1f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"
