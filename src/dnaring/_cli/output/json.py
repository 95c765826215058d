"""A table as a JSON array of objects."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence

from dnaring._cli.output.cells import Row


def lines(columns: Sequence[str], rows: Iterable[Row], *, terminal: bool) -> Iterator[str]:
    opening = "["
    for row in rows:
        values = (None if isinstance(v, float) and not math.isfinite(v) else v for v in row)
        yield opening + "\n" + json.dumps(dict(zip(columns, values, strict=True)))
        opening = ","
    yield "[]\n" if opening == "[" else "\n]\n"
