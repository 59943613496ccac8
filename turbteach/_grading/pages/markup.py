"""Markdown and LaTeX as HTML that needs no script and no network. HTML in the text stays text."""

import html
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

#: Any other, such as ``href`` or ``style``, is dropped from a formula.
_LAYOUT = re.compile(
    "display|displaystyle|scriptlevel|mathvariant|stretchy|fence|form|accent|accentunder|minsize|"
    "maxsize|linethickness|columnalign|movablelimits|notation|width"
)
_FORMULA_LIMIT = 5000


def rendered(text: str, pasted: Mapping[str, str] | None = None) -> Markup:
    """``pasted`` holds the cell's pictures. One that the text does not place comes at the end."""
    pictures = {"all": pasted or {}, "unplaced": dict(pasted or {})}
    page = _MARKDOWN.render(re.sub(r"<!-- (proof|given|recalled)\b.*?-->", "", text), pictures)
    return Markup(page + "".join(map(_picture, pictures["unplaced"].values())))


def _picture(url: str) -> str:
    return f'<img alt="A pasted picture" src="{html.escape(url)}">'


def _image(_: Any, tokens: Any, at: int, __: Any, pictures: dict[str, dict[str, str]]) -> str:
    source = tokens[at].attrs["src"]
    name = unquote(source.removeprefix("attachment:"))
    if name in pictures["all"]:
        pictures["unplaced"].pop(name, None)
        return _picture(pictures["all"][name])
    if source.startswith("data:image/"):
        return _picture(source)
    return f"<em>[a picture that is not in the notebook: {html.escape(name)}]</em>"


def _link_open(*_: Any) -> str:
    return ""


def _link_close(_: Any, tokens: Any, at: int, *__: Any) -> str:
    """A link leads nowhere, but says where it would."""
    opening = next(token for token in reversed(tokens[:at]) if token.type == "link_open")
    address = opening.attrs["href"]
    is_told = address.startswith("http") and opening.markup != "autolink"
    return f" ({html.escape(address)})" if is_told else ""


def _formula(_: Any, tokens: Any, at: int, *__: Any) -> str:
    latex, is_inline = tokens[at].content, tokens[at].type == "math_inline"
    source = re.sub(r"(\\(?:begin|end))\{(aligned|equation\*?)\}", _environment, latex)
    try:
        if len(latex) > _FORMULA_LIMIT or re.search(
            r"\\(def|(re)?newcommand|newenvironment)\b", latex
        ):
            raise ValueError  # macros can grow without end
        math = convert_to_element(source, display="inline" if is_inline else "block")
        for element in math.iter():
            element.text = element.text and html.unescape(element.text)
            element.attrib = {k: v for k, v in element.attrib.items() if _LAYOUT.fullmatch(k)}
        return ElementTree.tostring(math, encoding="unicode", short_empty_elements=False)
    except Exception:  # the converter has no one error for LaTeX that it cannot read
        return f"<code>{html.escape(latex)}</code>"


def _environment(found: re.Match[str]) -> str:
    return found[1] + "{align*}" if found[2] == "aligned" else ""


_MARKDOWN = MarkdownIt("js-default").use(dollarmath_plugin, double_inline=True).use(amsmath_plugin)
for _kind in ("math_inline", "math_inline_double", "math_block", "math_block_label", "amsmath"):
    _MARKDOWN.add_render_rule(_kind, _formula)
for _kind, _rule in {"image": _image, "link_open": _link_open, "link_close": _link_close}.items():
    _MARKDOWN.add_render_rule(_kind, _rule)
