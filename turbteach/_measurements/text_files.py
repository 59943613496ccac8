"""Text in whatever encoding a spreadsheet or an editor saved it."""

import codecs
from typing import NamedTuple

_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: str  #: the byte-order mark, if the file began with one


def decode(data: bytes) -> Decoded:
    encoding = next((name for name in _MARKED if data.startswith("\ufeff".encode(name))), "")
    mark = "\ufeff" if encoding else ""
    if not encoding and 4 * data[:2000].count(0) > len(data[:2000]):  # UTF-16 with no mark
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    encoding = encoding or "utf-8"
    try:
        text = data.decode(encoding).removeprefix(mark)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError(
                f"the file is damaged: it starts as {encoding} and stops being so"
            ) from None
        # Digits, separators and our headers are the same in every Windows code page.
        encoding, mark = "cp1252", ""
        text = data.removeprefix(codecs.BOM_UTF8).decode(encoding, errors="replace")
    text = text.rstrip("\x00\x1a")
    if "\x00" in text:
        raise ValueError("this is not a CSV, TSV or xlsx file")
    return Decoded(text, encoding, mark)
