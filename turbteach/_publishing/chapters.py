"""A lesson as a chapter: Markdown for pandoc, with calls to ``book.typ`` where print differs."""

import base64
import html
import io
import json
import re
from pathlib import Path
from typing import Any

import PIL.Image
from nbformat import NotebookNode

from turbteach._publishing.contents import missing_title
from turbteach._publishing.markdown_cells import CODE
from turbteach._publishing.pictures import picture_in

_DISPLAY = r"\$\$(?P<display>.+?)\$\$"
_LINK = r"(?<!!)\[(?P<words>[^\[\]]*)\]\((?P<address>[^)\s]*)\)"
_SCRIPT = r"<(?P<level>su[bp])>(?P<script>.*?)</su[bp]>"
_INLINE = re.compile(rf"{CODE}|{_DISPLAY}|{_LINK}|{_SCRIPT}|<!--.*?-->", re.DOTALL)
_TAG = re.compile(r"\\tag\{([^}]*)\}")
_FOLD = re.compile(r"<details[^>]*>\s*<summary>(.*?)</summary>(.*?)</details>\s*", re.DOTALL)
_OPTION = re.compile(r"([A-Z])\. (.*)", re.DOTALL)
_TABLE_UNDER_TEXT = re.compile(r"(?m)^([^|\n]+\n)(?=.*\|.*\n[ :|]*-[ :|-]*$)")
_FULL_WIDTH = 900  # pixels on a screen
_ON_PAPER = {"then click on it for a reply": "then turn to its reply at the end of the chapter"}


def text_of(value: str) -> str:
    """A Typst string, which holds its text whatever the characters."""
    return json.dumps(re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0b-\x1f]", "", value), ensure_ascii=False)


def _inline(typst: str) -> str:
    return f"``{typst}``{{=typst}}"


def _call(function: str, markdown: str) -> str:
    """The empty comment parts our backticks from any that end the text."""
    return f"{_inline(f'#{function}[')}{markdown}<!---->{_inline('];')}"


def _block(typst: str, language: str = "typst") -> str:
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", typst)), default=0))
    return f"\n\n{fence}{{={language}}}\n{typst}\n{fence}\n\n"


def _only_prints(cell: NotebookNode) -> bool:
    return {output["output_type"] for output in cell.get("outputs", [])} == {"stream"}


class Chapter:
    def __init__(self, name: str, book: dict[str, NotebookNode], folder: Path) -> None:
        self.name, self._book, self._folder = name, book, folder
        self._answers: list[str] = []
        self._title = self._where = ""
        self.pieces: list[tuple[str, str]] = []  #: the Markdown again, with the cell that gave it

    def markdown(self) -> str:
        notebook, is_after_answers = self._book[self.name], False
        text = _block(f"#chapter({text_of(self.name)})") + missing_title(notebook, self.name)
        for index, cell in enumerate(notebook.cells):
            self._where = f"{self.name}.ipynb, cell {index + 1}"
            text += _block(f"#anchor({text_of(f'{self.name}:' + cell.get('id', str(index)))})")
            if cell.cell_type == "markdown":
                text += self._from_this_cell(self._prose(cell.source))
            elif is_after_answers and _only_prints(cell):  # the answers' numbers
                self._answers.append(self._code(cell))
            elif cell.cell_type == "code":
                text += self._from_this_cell(self._code(cell))
            is_after_answers = "<summary>Answer" in cell.source and cell.source.endswith(
                "</details>"
            )
        if self._answers:
            text += _block("#answers[") + "".join(self._answers) + _block("]")
        return text

    def _from_this_cell(self, markdown: str) -> str:
        self.pieces.append((self._where, markdown))
        return markdown

    def _prose(self, source: str) -> str:
        for on_screen, on_paper in _ON_PAPER.items():
            source = source.replace(on_screen, on_paper)
        source = _TABLE_UNDER_TEXT.sub("\\1\n", source)
        headings = re.findall(r"(?m)^#+ (.*)|\*\*(Try this)", source)
        self._title = "".join(headings[-1]) if headings else self._title
        source = re.sub(f"(?:{_FOLD.pattern})+", self._folds, source, flags=re.DOTALL)
        return self._with_links_and_tags(source) + "\n\n"

    def _folds(self, run: re.Match[str]) -> str:
        """Options stay, and their replies and any answers go to the end. An aside is unfolded."""
        here = later = ""
        for summary, inside in _FOLD.findall(run[0]):
            summary = html.unescape(summary).strip()
            if option := _OPTION.fullmatch(summary):
                here += _call(f"option({text_of(option[1])})", option[2]) + "\n\n"
                later += _call(f"reply({text_of(option[1])})", inside.strip()) + "\n\n"
            elif summary.startswith("Answer"):
                number = summary.partition(" ")[2]
                if number.isdigit():
                    later += f"{number}. "
                later += f"{inside.strip()}\n\n"
            else:
                here += f"**{summary}.** {inside.strip()}\n\n"
        if later:
            label = text_of(f"{self.name}:answer-{len(self._answers)}")
            here += _block(f"#asked({label})")
            heading = _block(f"#answered({label}, {text_of(self._title)})")
            self._answers.append(heading + self._from_this_cell(self._with_links_and_tags(later)))
        return f"\n\n{here}"

    def _with_links_and_tags(self, source: str) -> str:
        def convert(found: re.Match[str]) -> str:
            if found["display"] is not None:
                tag = "".join(_TAG.findall(found["display"]))
                latex = " ".join(_TAG.sub("", found["display"]).split())
                display = f"$${latex}$$"
                if re.search(r"\\dfrac|\\displaystyle.", latex):  # which pandoc passes over
                    display = _call("large-fractions", display)
                arguments = ", ".join(map(text_of, [self.name, tag, self._where]))
                return _call(f"equation({arguments})", display)
            if found["address"] is not None and ":" not in found["address"]:
                return self._link(found["words"], found["address"])
            if found["level"]:
                return _call("sub" if found["level"] == "sub" else "super", found["script"])
            return "" if found[0].startswith("<!--") else found[0]

        return _INLINE.sub(convert, source)

    def _link(self, words: str, address: str) -> str:
        file, _, fragment = address.removeprefix("../notebooks/").partition("#")
        name, cell_id = file.removesuffix(".ipynb") or self.name, fragment.partition("cell-id=")[2]
        if name not in self._book:
            return words
        cells = {cell.get("id"): cell for cell in self._book[name].cells}
        if cell_id and cell_id not in cells:
            raise ValueError(f"{self._where} links to {address}, and there is no such cell")
        number = "".join(words.split()[-1:])
        is_equation = cell_id and number in _TAG.findall(cells[cell_id].source)
        place = f"{name}:equation {number}" if is_equation else f"{name}:{cell_id}".rstrip(":")
        words = words.replace(" ", "\N{NO-BREAK SPACE}") if is_equation else words
        with_page = "true" if cell_id and name != self.name else "false"
        return _call(f"refer({text_of(place)}, {with_page})", words)

    def _code(self, cell: NotebookNode) -> str:
        is_folded = "hide-input" in cell.metadata.get("tags", [])
        is_shown = cell.source.strip() and not is_folded
        has_output = "true" if cell.outputs else "false"
        text = _block(f"#code({text_of(cell.source.strip())}, {has_output})") if is_shown else ""
        return text + "".join(map(self._output, cell.outputs))

    def _output(self, output: dict[str, Any]) -> str:
        data = output.get("data", {})
        if picture := picture_in(output):
            image = self._image(picture["svg"].encode(), "svg", picture["alt"])
            if "readout" not in picture:
                return _block(f"#picture({image})")
            words = ", ".join(text_of(picture[key]) for key in ("setting", "readout"))
            return _block(f"#explorer({image}, {words})")
        for kind, suffix in [("image/svg+xml", "svg"), ("image/png", "png"), ("image/jpeg", "jpg")]:
            if kind in data:
                content = data[kind].encode() if suffix == "svg" else base64.b64decode(data[kind])
                about = output.get("metadata", {}).get(kind, {})
                pixels = (
                    _FULL_WIDTH if suffix == "svg" else PIL.Image.open(io.BytesIO(content)).width
                )
                share = min(about.get("width", pixels) / _FULL_WIDTH, 1)
                image = self._image(content, suffix, about.get("alt", ""), share)
                return _block(f"#picture({image})")
        if "text/markdown" in data:
            return self._prose(data["text/markdown"])
        if "text/latex" in data:
            return self._prose(f"$${data['text/latex'].strip().strip('$')}$$")
        says_nothing = data.get("text/plain", "<").startswith("<")  # such as <HTML object>
        if "text/html" in data and (says_nothing or "<table" in data["text/html"]):
            return _block(data["text/html"], "html")
        failure = f"{output['ename']}: {output['evalue']}" if "ename" in output else ""
        printed = output.get("text") or data.get("text/plain") or failure
        return _block(f"#printed({text_of(printed.rstrip())})") if printed.strip() else ""

    def _image(self, content: bytes, suffix: str, alt: str, share: float = 1) -> str:
        file = self._folder / f"figure-{len(list(self._folder.glob('figure-*')))}.{suffix}"
        file.write_bytes(content)
        return f"image({text_of(file.name)}, alt: {text_of(alt)}, width: {share:.0%})"
