"""Rich text, which is what TextEdit and WordPad save unless told otherwise."""

import re

from dnaring._io.cursor import Cursor, Lines
from dnaring._io.problems import FatalFault, OfficeFile
from dnaring._io.text import lines_of

MAGIC = b"{\\rtf"
_LARGEST = 1 << 23  # striprtf takes the whole text at once.
_MEND = "save it as plain text"


def text_of(source: Cursor) -> Lines:
    from striprtf.striprtf import rtf_to_text

    if len(data := source.peek(_LARGEST + 1)) > _LARGEST:
        raise OfficeFile(f"the RTF file is over {_LARGEST >> 20} MB; {_MEND}")
    data = b"".join(source.rest())  # Unlike a peek, this raises an archive's fault.
    depth = 0
    for token in re.finditer(rb"\\[\\{}]|(\{)|(\})", data):
        depth += bool(token[1]) - bool(token[2])
        if not depth and data[token.end() :].strip(b" \t\n\0"):  # striprtf would drop it.
            raise FatalFault(f"text follows the end of the RTF document; {_MEND}")
    if depth:
        raise FatalFault("the RTF file is truncated; save or copy it again")
    if re.search(rb"\\deleted\b", data):  # striprtf would keep the deleted letters.
        raise OfficeFile(f"the RTF file has tracked changes; accept them, or {_MEND}")
    try:
        text = rtf_to_text(data.decode("latin-1"), errors="replace")
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise FatalFault(f"the RTF file is damaged ({error}); {_MEND}") from None
    return lines_of(Cursor(iter([text.encode(errors="backslashreplace")])))
