"""Decompression, told by content, that accounts for every byte of the archive.

The file objects of ``bz2`` and ``lzma`` take a damaged second member for trailing garbage and end
without a word, so the members are driven here, through the libraries' own decompressors.
"""

import bz2
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from dnaring._io.cursor import Cursor
from dnaring._io.problems import FatalFault

BLOCK_SIZE = 1 << 19

_BGZF = re.compile(rb"\x1f\x8b\x08\x04.{8}BC", re.DOTALL)
_TRUNCATED = "the {} archive is truncated{}; fetch or write it again"

_SIMPLE_GZIP_FLAGS = (
    b"\0",
    b"\4",
    b"\10",
)  # No optional field, only the extra one, or only a name.

_Codec = tuple[Callable[[bytes], Any], Any]
"""What makes a decompressor for a member that opens with these bytes, and the errors it raises."""


def _gzip() -> _Codec:
    try:
        from isal import isal_zlib  # Faster, but not built for every processor.
    except ImportError:
        return lambda _: zlib.decompressobj(31), zlib.error

    def new(opening: bytes) -> Any:
        # ISA-L loses its place in any other header that arrives in two reads.
        return (isal_zlib if opening[3:4] in _SIMPLE_GZIP_FLAGS else zlib).decompressobj(31)

    return new, (isal_zlib.error, zlib.error)


def _zstd() -> _Codec:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    window = zstd.DecompressionParameter.window_log_max  # By default too small for --long=28.
    return lambda _: zstd.ZstdDecompressor(options={window: window.bounds()[1]}), zstd.ZstdError


_FORMATS: dict[str, tuple[bytes, Callable[[], _Codec]]] = {
    "gzip": (rb"\x1f\x8b", _gzip),
    "bzip2": (rb"BZh[1-9]", lambda: (lambda _: bz2.BZ2Decompressor(), OSError)),
    "xz": (rb"\xfd7zXZ\x00", lambda: (lambda _: lzma.LZMADecompressor(), lzma.LZMAError)),
    "zstd": (rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", _zstd),  # Or a skippable frame.
}


def decompressed(cursor: Cursor) -> Cursor:
    for _ in range(2):  # Downloads sometimes arrive compressed twice.
        for name, (magic, codec) in _FORMATS.items():
            if re.match(magic, cursor.peek(6)):
                cursor = Cursor(_members(cursor, name, *codec()))
                break
    return cursor


def _members(
    source: Cursor, name: str, new: Callable[[bytes], Any], damaged: type[Exception]
) -> Iterator[bytes]:
    data, unfinished = b"", False
    while data or (data := source.read(1 << 16)):
        if not (data := data.lstrip(b"\0")):  # Padding may follow a member.
            continue
        opening = data[:14] + source.peek(14)
        bgzf = _BGZF.match(opening)
        if unfinished and not bgzf:
            break
        member, size = new(opening), 0
        while True:
            try:
                block = member.decompress(data, BLOCK_SIZE)
            except damaged as error:
                raise FatalFault(f"the {name} archive is damaged ({error})") from None
            size += len(block)
            yield block
            if member.eof:
                break
            # zlib hands back the input that it has not used; the others keep it.
            data = getattr(member, "unconsumed_tail", b"")
            if not (block or data or (data := source.read(1 << 16))):
                raise FatalFault(_TRUNCATED.format(name, ""))
        data, unfinished = member.unused_data, bool(bgzf and size)
    if unfinished:  # An interrupted bgzip leaves whole members, so only this shows the cut.
        raise FatalFault(_TRUNCATED.format("BGZF", ": it lacks the empty block that ends it"))
