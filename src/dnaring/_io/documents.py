"""From the bytes of a file to the sequence files in it: itself, or the members of an archive."""

import os
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from dnaring._io import archives, containers, flye
from dnaring._io.containers import Member
from dnaring._io.cursor import Cursor
from dnaring._io.detect import records
from dnaring._io.problems import (
    Empty,
    FatalFault,
    NoSequences,
    Notice,
    OfficeFile,
    Problem,
    SequenceError,
)
from dnaring._io.record import Found

_DEEPEST = 3
_COMPRESSED = r"(\.(b?gz|bz2|xz|zst))?$"
SEQUENCE_NAME = re.compile(
    r"(?i)\.(fa|fas|fna|fsa|ffn|fq|fast[aqg]|gb|gbk|gbff|genbank|embl|ape|dna|gfa)" + _COMPRESSED
)
"""A member with such a name and no sequences is damaged, and not some other kind of file."""
_PROTEIN_NAME = re.compile(r"(?i)\.(faa|pep|gpff)" + _COMPRESSED)


class Document(NamedTuple):
    """One sequence file. Use up what is ``found`` in it before asking for the next."""

    name: str
    found: Iterator[Found]
    beside: flye.SideTable


def documents(
    file: Member, *, is_named: bool, path: str | None = None, depth: int = 0
) -> Iterator[Document | Problem]:
    """A file that the user has not named may hold no sequences. ``path`` can be opened again."""
    if not is_named and _PROTEIN_NAME.search(file.name):  # Annotators and NCBI add one unasked.
        yield Notice(f"{file.name}: passed over: it is named as protein")
        return
    expected = is_named or bool(SEQUENCE_NAME.search(file.name))
    try:
        raw = Cursor(file.blocks)
        path = path if containers.is_zip(raw) else None
        source = archives.decompressed(raw)
        if containers.is_zip(source):
            yield from _inside(file.name, containers.zip_members(source, path), depth)
        elif containers.is_tar(source):
            yield from _inside(file.name, containers.tar_members(source), depth)
        else:
            found = records(source, _stem(file.name), wary=not expected)
            # The first step tells the format, and so whether this is a sequence file at all.
            yield Document(file.name, chain(list(islice(found, 1)), found), file.beside)
    except NoSequences as fault:
        if is_named or (expected and not isinstance(fault, Empty)):
            yield SequenceError(fault.cause, file.name)
        elif expected or isinstance(fault, OfficeFile):
            yield Notice(f"{file.name}: passed over: {fault.cause}")
    except FatalFault as fault:
        yield SequenceError(fault.cause, file.name, line=fault.line)


def _inside(
    name: str, members: Iterator[Member | Notice], depth: int
) -> Iterator[Document | Problem]:
    if depth == _DEEPEST:
        raise FatalFault(f"archives are nested more than {_DEEPEST} deep; unpack the outer ones")
    has_any = False
    for member in members:
        if isinstance(member, Notice):
            yield Notice(f"{name}: {member.message}")
        elif not containers.is_hidden(member.name):
            inner = member._replace(name=f"{name}/{member.name.removeprefix('./')}")
            for document in documents(inner, is_named=False, depth=depth + 1):
                has_any |= not isinstance(document, Notice)
                yield document
    if not has_any:
        raise NoSequences("the archive holds no sequences: none of its members is a sequence file")


def _stem(name: str) -> str:
    stem = re.sub(r"(\.\w+)?" + _COMPRESSED, "", os.path.basename(name), count=1)
    return "sequence" if stem in ("", "-", "<stream>") else stem
