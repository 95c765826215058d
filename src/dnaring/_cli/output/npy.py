"""Chains as one NumPy array, written a batch at a time."""

import io
from collections.abc import Iterator

from numpy.lib import format as npy_format

from dnaring._core.classes import Bits


def blocks(batches: Iterator[Bits], shape: tuple[int, int]) -> Iterator[bytes]:
    header = io.BytesIO()
    npy_format.write_array_header_1_0(
        header, {"descr": "|u1", "fortran_order": False, "shape": shape}
    )
    yield header.getvalue()
    for batch in batches:
        yield batch.tobytes()
