"""Many short FASTA records at once, which spares most of the cost of each.

Only records that can hold no surprise are taken: letters that are all A, C, G and T, under a header
that calls for no cutting and no side table. The rest are handed back as text.
"""

from collections.abc import Callable, Iterator
from itertools import accumulate, groupby

import numpy as np

from dnaring._io import flye
from dnaring._io.record import RawRun
from dnaring._io.text import decoded
from dnaring._io.topology import Claim
from dnaring._letters import as_bases


def runs(text: bytes, judge: Callable[[str], Claim]) -> Iterator[tuple[RawRun | bytes, int]]:
    """Split whole records into runs and other text, each with its number of lines."""
    if not text:
        return
    starts, headers, bodies, newlines = [0], [], [], []
    while (start := starts[-1]) < len(text):
        body = text.index(b"\n", start)
        stop = text.find(b">", body)
        if stop < 0 or text[stop - 1] != ord("\n"):  # Seeking one byte is far quicker than two.
            stop = text.find(b"\n>", body) + 1 or len(text)
        starts.append(stop)
        headers.append(decoded(text[start + 1 : body]).strip())
        bodies.append(text[body:stop].replace(b"\n", b""))
        newlines.append(stop - body - len(bodies[-1]))
    ids = [header.split(None, 1)[0] if header else "" for header in headers]
    claims, lengths = [*map(judge, headers)], [*map(len, bodies)]
    offsets = [0, *accumulate(lengths)]
    letters, is_base = as_bases(b"".join(bodies))
    is_simple = [
        bool(header and length)
        and not (claim.ends or header.endswith(";") or header.startswith(flye.PREFIXES))
        for header, length, claim in zip(headers, lengths, claims, strict=True)
    ]
    if not is_base.all():
        for i in np.unique(np.searchsorted(offsets, np.flatnonzero(~is_base), "right") - 1):
            is_simple[i] = False
    first = 0
    for simple, alike in groupby(is_simple):
        last = first + len(list(alike))
        which = slice(first, last)
        if simple:
            bases = letters[offsets[first] : offsets[last]]
            yield RawRun(ids[which], claims[which], lengths[which], bases), sum(newlines[which])
        else:
            yield text[starts[first] : starts[last]], sum(newlines[which])
        first = last
