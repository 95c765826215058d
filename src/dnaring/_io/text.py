"""Any common encoding and line ending, as blocks of ASCII-compatible lines."""

import codecs
import re
from collections.abc import Iterator

import numpy as np

from dnaring._io.cursor import Cursor, Lines
from dnaring._io.problems import FatalFault

_LONGEST_WHOLE_LINE = 1 << 16
# Concatenated files carry a byte-order mark each, and web pages leave zero-width spaces.
_INVISIBLE = re.compile("\ufeff|\u200b|\u2060".encode())
_NO_BREAK_SPACE = "\u00a0".encode()
_WIDE_ENCODINGS = {
    rb"\xff\xfe\0\0|\0\0\xfe\xff": "utf-32",
    rb"\xff\xfe|\xfe\xff": "utf-16",
    rb"([\t-~]\0){2}": "utf-16-le",
    rb"(\0[\t-~]){2}": "utf-16-be",
}


def lines_of(source: Cursor) -> Lines:
    head, blocks = source.peek(4), source.rest()
    for opening, encoding in _WIDE_ENCODINGS.items():
        if re.match(opening, head):
            blocks = _transcoded(blocks, encoding)
            break
    return plain_lines(blocks)


def plain_lines(blocks: Iterator[bytes]) -> Lines:
    return Lines(map(_normalised, _cut_at_lines(blocks)))


def decoded(header: bytes) -> str:
    try:
        return header.decode()
    except UnicodeDecodeError:
        return header.decode("latin-1")


def _transcoded(blocks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    # A bad unit becomes U+FFFD, which is refused among the letters, with its line.
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    for block in blocks:
        yield decoder.decode(block).encode()
    if decoder.getstate()[0]:
        raise FatalFault(f"the file is truncated in the middle of a {encoding} character")


def _cut_at_lines(blocks: Iterator[bytes]) -> Iterator[bytes]:
    held = b""
    try:
        for block in blocks:
            if (cut := block.rfind(b"\n") + 1) and len(block) - cut < _LONGEST_WHOLE_LINE:
                yield b"".join([held, memoryview(block)[:cut]])  # The usual case, in one copy.
                held = block[cut:]
            else:
                held += block
                cut = _safe_cut(held)
                yield held[:cut]
                held = held[cut:]
    except FatalFault:
        yield held
        raise
    yield held


def _safe_cut(text: bytes) -> int:
    """After the last line end, or near the end of an enormous line, between two characters."""
    cut = max(text.rfind(b"\n"), text.rfind(b"\r", 0, -1)) + 1  # A last CR may be half a CRLF.
    if len(text) - cut > _LONGEST_WHOLE_LINE:
        # Two letters are safest: they are no part of a mark such as -3'.
        if letters := re.match(rb"(?s).*[A-Za-z](?=[A-Za-z])", text[-64:]):
            return len(text) - 64 + letters.end()
        cut = len(text) - 1
        while text[cut] & 0xC0 == 0x80 and cut > len(text) - 4:
            cut -= 1
    return cut


def _normalised(block: bytes) -> bytes:
    if b"\r" in block:
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if np.frombuffer(block, np.uint8).max(initial=0) > 127:  # Several times quicker than isascii.
        block = _INVISIBLE.sub(b"", block).replace(_NO_BREAK_SPACE, b" ")
    return block
