"""Compute the tables in the README and the docs, and write them into the pages.

uv run python tools/doc_tables.py
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support import doc_tables

if __name__ == "__main__":
    for path in doc_tables.PAGES:
        page = doc_tables.filled(path.read_text(encoding="utf-8"))
        path.write_text(page, encoding="utf-8", newline="\n")
