"""How each assembler writes a header.

A pattern is matched at the start of the header, and must be strict enough to leave a name that a
person chose alone. The record is circular if its group ``circular`` or ``perhaps`` takes part.
"""

from collections.abc import Callable
from re import Match
from typing import NamedTuple

from dnaring._io.overlap import Ends, Repeat, Sought, Trim, Unsized

SPADES_CIRCLE = Sought(least=11)
"""Its ends repeat k bases, and k is not in the file."""


class Assembler(NamedTuple):
    pattern: str
    ends: Callable[[Match[str]], Ends] | None = None
    """The overlap of a record that is not stated to be linear."""
    otherwise: str | None = "linear"


def _trim(header: Match[str]) -> Ends:
    if not header["stop"]:
        return Unsized()
    return Trim(int(header["start"]), int(header["stop"]), int(header["length"]))


_END = r"(?!\S)"
_NODE = r"NODE_\d+_length_\d+_cov_\d"
_EDGE = r"\d+(?:_\d+)*[+-]"

ASSEMBLERS = {
    "Canu": Assembler(
        r"\S++\s+len=(?P<length>\d{1,18})\s.*?suggestCircular=(?:(?P<circular>yes)|no)"
        r"(?:.*?\strim=(?P<start>\d{1,18})-(?P<stop>\d{1,18}))?",
        _trim,
    ),
    "MEGAHIT": Assembler(
        r"(?=\S++\s+flag=)\S*?k(?P<k>\d{1,3})_\d+\s+flag=(?:(?P<circular>[23])|[01])" + _END,
        lambda header: Repeat(int(header["k"])),
    ),
    "metaviralSPAdes": Assembler(
        _NODE + r"\S*_type_(?:(?P<circular>circular)|linear(?:s|repeat)?)" + _END,
        lambda _: SPADES_CIRCLE,
    ),
    "SPAdes": Assembler(_NODE, lambda _: Sought(cut=False), otherwise=None),
    "hifiasm, miniasm": Assembler(
        r"(?:(?:[pau]|h\d)tg|s\d+\.[cu]tg)\d{6,}(?:(?P<circular>c)|l)" + _END
    ),
    "myloasm": Assembler(
        r"u\d+ctg[_ ](?:\S*?[_ ])?circular-(?:(?P<circular>yes)|(?P<perhaps>possibly)|no)(?![a-z])"
    ),
    "Raven": Assembler(r"\S++(?:\s+\w\w:[if]:\S++)*?\s+XO:i:(?:(?P<circular>1)|0)" + _END),
    "metaMDBG": Assembler(r"ctg\d+_[\d.]+x_(?:(?P<circular>r?c)|l)" + _END),
    "Unicycler": Assembler(r"\d+\s+length=\d+\s+depth=[\d.]+x" + _END),  # A circle has a tag.
    "SKESA": Assembler(r"Contig_\d+_\d+(?:(?:\.\d+)?(?P<circular>_Circ)|\.\d+)" + _END),
    "GetOrganelle": Assembler(
        rf"(?!{_EDGE}{_END})"  # A lone 1+ could be anyone's.
        rf"(?:scaffold_\d+--)?{_EDGE}(?:,{_EDGE})*+(?P<circular>\(circular\))?" + _END
    ),
}
