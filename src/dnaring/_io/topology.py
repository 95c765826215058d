"""What a header says of its record: circular or linear."""

import re

_TAG = re.compile(r"(?<![a-z])(topology|(?:suggest)?circular)\s*[=:]\s*[\"']?([a-z\d]+)")
_MEANINGS = {
    **dict.fromkeys(["circular", "true", "yes", "y", "1"], "circular"),
    **dict.fromkeys(["linear", "false", "no", "n", "0"], "linear"),
}


def topology_in_header(header: str) -> str | None:
    """What a tag such as ``circular=true`` says. A statement outranks an assembler's suggestion."""
    lowered = header.lower()
    if "circular" not in lowered and "topology" not in lowered:
        return None
    tags = dict(_TAG.findall(lowered))
    said = (_MEANINGS.get(tags.get(tag, "")) for tag in ("topology", "circular", "suggestcircular"))
    return next(filter(None, said), None)
