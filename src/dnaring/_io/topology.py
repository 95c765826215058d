"""What a header says of its record: circular or linear, and how its ends overlap."""

import re
from typing import NamedTuple

from dnaring._io.assemblers import ASSEMBLERS
from dnaring._io.notes import Note
from dnaring._io.overlap import Ends


class Claim(NamedTuple):
    """What a file says of one record."""

    topology: str | None = None
    ends: Ends | None = None
    note: Note | None = None
    firm: bool = False
    """A tag spells the topology out, and nothing else in the file can overrule it."""


_SILENT = Claim(note=Note.UNTAGGED)
_TAG = re.compile(
    r"(?<![a-z])(topology|(?:suggest)?circular|(?<![\w-])top(?=\s*=\W*(?:circular|linear)))"
    r"\s*[=:]\s*[\"']?([a-z\d]+)"
)
MEANINGS = {
    **dict.fromkeys(["circular", "true", "yes", "y", "1"], "circular"),
    **dict.fromkeys(["linear", "false", "no", "n", "0"], "linear"),
}
# One miss of this spares a plain header the whole table.
_ANY_ASSEMBLER = re.compile(
    re.sub(r"\?P<\w+>", "?:", "|".join(assembler.pattern for assembler in ASSEMBLERS.values()))
)


def claim_in(header: str) -> Claim:
    """``topology=`` is the last word; then ``circular=``, a convention and a suggestion."""
    lowered = header.lower()
    if not _may_be_tagged(lowered):
        return _by_convention(header)
    tags = {tag: MEANINGS.get(value) for tag, value in _TAG.findall(lowered)}
    if topology := tags.get("topology") or tags.get("top"):
        return stated(topology, firm=True)
    claim = _by_convention(header)
    if topology := tags.get("circular"):
        return stated(topology, claim.ends, firm=True)
    if not claim.topology and (topology := tags.get("suggestcircular")):
        return stated(topology, claim.ends)
    return claim


def claims_in(headers: list[str]) -> list[Claim]:
    if _may_be_tagged("".join(headers).lower()) or any(map(_ANY_ASSEMBLER.match, headers)):
        return [*map(claim_in, headers)]
    return [_SILENT] * len(headers)


def _may_be_tagged(lowered: str) -> bool:
    return "circular" in lowered or "top" in lowered


def stated(topology: str, ends: Ends | None = None, *, firm: bool = False) -> Claim:
    if topology == "circular":
        return Claim(topology, ends, Note.TAGGED, firm)
    return Claim(topology, firm=firm)


def _by_convention(header: str) -> Claim:
    for assembler in ASSEMBLERS.values() if _ANY_ASSEMBLER.match(header) else ():
        if found := re.match(assembler.pattern, header):
            groups, ends = found.groupdict(), assembler.ends and assembler.ends(found)
            if groups.get("perhaps"):
                return Claim("circular", ends, Note.PERHAPS)
            if topology := "circular" if groups.get("circular") else assembler.otherwise:
                return stated(topology, ends)
            return _SILENT._replace(ends=ends)
    return _SILENT
