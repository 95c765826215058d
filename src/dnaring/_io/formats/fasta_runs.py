"""Many short FASTA records at once, which spares most of the cost of each.

Only records that can hold no surprise are taken: letters that are all A, C, G and T, under a header
that calls for no cutting and no side table. The rest are handed back as text.
"""

from collections.abc import Iterator
from itertools import accumulate, groupby

import numpy as np

from dnaring._io import flye
from dnaring._io.record import RawRun
from dnaring._io.text import decoded
from dnaring._io.topology import claims_in
from dnaring._letters import as_bases

_NEWLINE = ord("\n")


def runs(text: bytes) -> Iterator[tuple[RawRun | bytes, int]]:
    """Split whole records into runs and other text, each with its number of lines."""
    starts, header_lines, bodies = _split(text)
    headers = [decoded(line).strip() for line in header_lines]
    claims, lengths = claims_in(headers), [*map(len, bodies)]
    offsets = [0, *accumulate(lengths)]
    letters, is_base = as_bases(b"".join(bodies))
    is_simple = [
        bool(header and length)
        and not (claim.ends or header[-1] == ";" or header.startswith(flye.PREFIXES))
        for header, length, claim in zip(headers, lengths, claims, strict=True)
    ]
    if not is_base.all():
        for i in np.unique(np.searchsorted(offsets, np.flatnonzero(~is_base), "right") - 1):
            is_simple[i] = False
    first = 0
    for simple, alike in groupby(is_simple):
        which = slice(first, last := first + len(list(alike)))
        # What is neither a letter nor a header with its > is a newline.
        newlines = starts[last] - starts[first] - (offsets[last] - offsets[first])
        newlines -= sum(map(len, header_lines[which])) + last - first
        if simple:
            ids = [header.split(None, 1)[0] for header in headers[which]]
            bases = letters[offsets[first] : offsets[last]]
            yield RawRun(ids, claims[which], lengths[which], bases), newlines
        else:
            yield text[starts[first] : starts[last]], newlines
        first = last


def _split(text: bytes) -> tuple[list[int], list[bytes], list[bytes]]:
    """Where each record starts, and the last ends; its header; and the rest, without newlines."""
    starts, headers, bodies = [0], [], []
    start, end, find = 0, len(text), text.find
    while start < end:
        body = find(b"\n", start)
        stop = find(b">", body)  # Seeking one byte is far quicker than two.
        if stop < 0 or text[stop - 1] != _NEWLINE:
            stop = find(b"\n>", body) + 1 or end
        headers.append(text[start + 1 : body])
        bodies.append(text[body:stop].replace(b"\n", b""))
        starts.append(start := stop)
    return starts, headers, bodies
