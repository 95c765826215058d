"""Letters with no header, and how to tell them from the titles above them."""

import re
from collections.abc import Iterator

from dnaring._io.checking import END_MARK, TWO_STRANDS, has_two_strands
from dnaring._io.cursor import Lines
from dnaring._io.formats import fasta, flat
from dnaring._io.formats.fasta import ASIDE
from dnaring._io.problems import FatalFault, NoSequences
from dnaring._io.record import Found, Ignored, RawRecord
from dnaring._io.topology import Claim
from dnaring._letters import SYMBOLS

_MOST_TITLE_LINES = 5
_TYPOGRAPHY = re.compile(END_MARK + rb"|\xe2\x80[\x80-\x94]|\xc2?[\xa0\xad]")
_GLUED_DIGIT = re.compile(rb"[A-Za-z]\d")
NO_SEQUENCES = (
    "the file holds no sequences: it is not FASTA, FASTQ, GenBank, EMBL, SnapGene, GFA, GFF3, "
    "a table of sequences or DNA"
)


def read(lines: Lines, head: bytes, name: str, *, wary: bool) -> Iterator[Found]:
    """A title cannot be told for certain here, so each is reported."""
    opening = head.split(b"\n", 1000)
    texts = [line for line in opening if not ASIDE.match(line)][: _MOST_TITLE_LINES + 2]
    titles = 0
    while titles < len(texts) and _is_title(*texts[titles : titles + 2]):
        titles += 1
    is_lost = titles == len(texts) or titles > _MOST_TITLE_LINES
    if is_lost or (wary and not _is_convincing(texts[titles], below_title=titles > 0)):
        # A damaged archive is the better explanation, if there is one.
        lines.skip_to(fasta.START)
        if texts and re.fullmatch(rb"[A-Za-z*]{10,}\s*", texts[0]):
            raise NoSequences("the letters look like protein; give DNA or RNA")
        raise NoSequences(NO_SEQUENCES)
    if has_two_strands(head):
        raise FatalFault(TWO_STRANDS)
    while titles or lines.at(ASIDE):
        where = lines.number
        if not ASIDE.match(lines.line()):
            titles -= 1
            yield Ignored(where)
    yield RawRecord(name, Claim(), lines.until(flat.TERMINATOR), lines.number)


def _is_convincing(line: bytes, *, below_title: bool) -> bool:
    """Reports, too, have a heading and then a word of bases."""
    return is_sequence(line, least=4) and (not below_title or len(_letters(line)) >= 20)


def _is_title(line: bytes, following: bytes = b"") -> bool:
    if is_sequence(line, least=1):
        return False
    letters = _letters(line)
    # Words such as "my DNA" and "GATA3" are all nucleotide codes, but are not set like a sequence.
    is_prose = not (line.isupper() or line.islower()) or _GLUED_DIGIT.search(line)
    is_short = len(letters) < len(_letters(following))
    return bool(letters.translate(None, SYMBOLS) or (letters and is_prose) or is_short)


def is_sequence(line: bytes, least: int) -> bool:
    """Whether a line is plain bases, or long and mostly bases, so perhaps a damaged sequence."""
    letters = _letters(line).translate(None, b"?-.*~")
    others = len(letters.translate(None, b"ACGTUN"))
    if len(letters) >= 9:
        return 4 * (others - letters.count(b"X")) <= len(letters)
    return len(letters) >= least and not others and not _GLUED_DIGIT.search(line)


def _letters(line: bytes) -> bytes:
    return _TYPOGRAPHY.sub(b"", line[:4096]).upper().translate(None, b" \t\n0123456789")
