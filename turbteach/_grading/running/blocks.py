"""A notebook that has run, as the text and pictures that a page shows, sorted into its parts."""

import base64
import re
from typing import Any

from nbformat import NotebookNode

from turbteach._grading.masters.roles import is_answer, is_marked_by_hand, is_test, name_of
from turbteach._grading.records import STOPPED, WRONG, Block
from turbteach.homework._self_study import WRITE_HERE

_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml")
_PRINTED_LIMIT = 5000


def of_cells(cells: list[NotebookNode]) -> list[Block]:
    """A part's answer runs from its question to its test, or past a written answer to the next."""
    blocks, unclaimed, still_open = [], [], ""
    for cell in cells:
        blocks.append(block := of_cell(cell))
        if block.is_students:
            unclaimed.append(block)
        if block.marks:
            for claimed in unclaimed:
                claimed.part = block.marks
            unclaimed, still_open = [], "" if is_test(cell) else block.marks
        elif not (block.is_code or block.is_students):
            unclaimed, still_open = [], ""
        elif still_open and block.is_students:
            block.part, unclaimed = still_open, unclaimed if name_of(cell) else unclaimed[:-1]
    return blocks


def of_cell(cell: NotebookNode) -> Block:
    block = Block(cell.source.replace(WRITE_HERE, "").strip("\n"), cell.cell_type == "code")
    block.is_students = is_answer(cell) or not (name_of(cell) or cell.metadata.get("is_given"))
    block.marks = name_of(cell) if is_test(cell) or is_marked_by_hand(cell) else ""
    pasted = {str(name): _picture(data) for name, data in cell.get("attachments", {}).items()}
    block.pasted = {name: url for name, url in pasted.items() if url}
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if url := _picture(data):
            block.plots.append(url)
        elif output.output_type == "error":  # never the traceback, which quotes the source
            if output.ename != WRONG:
                block.printed += f"{output.ename}: {output.evalue}\n"
            if output.ename not in (WRONG, STOPPED):
                block.raised = output.ename
        elif not (is_test(cell) and output.get("name") == "stderr"):
            block.printed += str(output.get("text") or data.get("text/plain", "") + "\n")
    block.printed = block.printed[:_PRINTED_LIMIT].strip("\n")
    return block


def answer(blocks: list[Block], part: str) -> list[Block]:
    return [block for block in blocks if block.part == part and not is_blank(block)]


def stray_text(blocks: list[Block]) -> list[Block]:
    """What a student wrote outside every answer."""
    return [b for b in answer(blocks, "") if b.is_students and not b.is_code]


def is_blank(block: Block) -> bool:
    return not (block.source.replace("# YOUR CODE HERE", "").strip() or block.pasted)


def _picture(bundle: Any) -> str:
    for kind in _PICTURES if isinstance(bundle, dict) else ():
        data = bundle.get(kind)
        data = "".join(map(str, data)) if isinstance(data, list) else str(data or "")
        if kind == "image/svg+xml" and "<" in data:
            data = base64.b64encode(data.encode(errors="replace")).decode()
        if re.fullmatch(r"[A-Za-z0-9+/=\s]+", data):
            return f"data:{kind};base64,{''.join(data.split())}"
    return ""
