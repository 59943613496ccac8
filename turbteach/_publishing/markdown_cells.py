"""Markdown as Jupyter reads it, rewritten so that other readers of Markdown agree."""

import base64
import mimetypes
import os
import re
from pathlib import Path
from urllib.parse import unquote

#: Markdown's code, which a pattern matches first in order to leave it alone.
CODE = r"(?<!`)(?P<ticks>`+|~~~+)(?!`).+?(?<!`)(?P=ticks)(?!`)"
_UNTOUCHED = rf"(?P<untouched>{CODE}|<!--.*?-->|<script\b.*?</script>)"
_FILE = re.compile(
    _UNTOUCHED + r"|!\[[^\]]*\]\((?P<linked><[^>]+>|(?:[^()\s]|\([^()]*\))+)"
    r"|^\[[^\]\n]+\]:[ \t]*(?P<defined>\S+\.(?:png|jpe?g|gif|svg))"
    r"""|<(?:img|video|audio|source|iframe)\b[^>]*?\ssrc=(?:["'](?P<quoted>[^"']+)|(?P<bare>[^\s>]+))""",
    re.DOTALL | re.MULTILINE,
)
_POSTER = re.compile(_UNTOUCHED + r"""|<video\b[^>]*?\sposter=["'](?P<quoted>[^"']+)""", re.DOTALL)
_FILM = re.compile(_UNTOUCHED + r"|<video\b[^>]*>(?P<inside>.*?)</video>", re.DOTALL)
_LINK = re.compile(_UNTOUCHED + r"|(?<!!)\[(?P<words>[^\[\]]*)\]\((?P<address>[^)\s:#]+)\)", re.S)
FORMULA = re.compile(
    _UNTOUCHED + r"|(?P<price>\\\\?\$)"
    r"|\$\$(?P<display>.+?)\$\$|\$(?P<inline>(?:\\.|(?!\n\s*\n)[^$\\])+)\$"
    r"|\\\\\[(?P<bracketed>.+?)\\\\\]|\\\\\((?P<parenthesised>.+?)\\\\\)"
    r"|(?P<bare>\\begin\{(?P<name>\w+\*?)\}.*?\\end\{(?P=name)\})",
    re.DOTALL,
)
_ENVIRONMENT = re.compile(r"\\begin\{(equation|align|eqnarray|gather)\*?\}(.*)\\end\{\1\*?\}", re.S)
_DEFINITION = re.compile(
    r"\\(?P<kind>newcommand|renewcommand|def|DeclareMathOperator)\*?\s*\{?\s*(?P<name>\\[A-Za-z]+)"
    r"\s*\}?(?P<arguments>(?:\s*\[[^\]]*\]|#\d)*)\s*(?=\{)"
)


def stills_for_films(text: str) -> str:
    """The text with each video that holds a picture, for where it cannot play, as that picture."""

    def still(found: re.Match[str]) -> str:
        picture = re.search(r"<img\b[^>]*>", found["inside"] or "")
        return picture[0] if picture else found[0]

    return _FILM.sub(still, text)


def embed_files(text: str, folder: Path, attachments: dict) -> tuple[str, list[str]]:
    """The text with each pasted or neighbouring file written in, and the names of the others."""
    others = []

    def embedded(found: re.Match[str]) -> str:
        address = None if found["untouched"] else found[found.lastindex or 0]
        if not address or address.startswith(("data:", "about:")):
            return found[0]
        name = unquote(address.strip("<>").partition("?")[0])
        if pasted := attachments.get(name.removeprefix("attachment:")):
            kind, data = next(iter(pasted.items()))
        elif "//" not in name and os.path.isfile(folder / name):
            kind = mimetypes.guess_type(name)[0]
            data = base64.b64encode((folder / name).read_bytes()).decode()
        else:
            others.append(name)
            return found[0]
        return f"{found[0].removesuffix(address)}data:{kind};base64,{''.join(data.split())}"

    return _POSTER.sub(embedded, _FILE.sub(embedded, text)), others


def unlink_files(text: str, folder: Path) -> tuple[str, list[str]]:
    """The text without its links to files that are not published, and the names of those files."""
    names = []

    def unlinked(found: re.Match[str]) -> str:
        name = unquote(found["address"] or "")
        if name.endswith((".ipynb", ".md")) or not os.path.isfile(folder / name):
            return found[0]
        names.append(name)
        return found["words"]

    return _LINK.sub(unlinked, text), names


class Mathematics:
    """Gives each formula dollars round it, and its own copy of the macros defined so far."""

    def __init__(self, is_for_slides: bool) -> None:
        self._is_for_slides = is_for_slides
        self._macros: dict[str, str] = {}

    def rewrite(self, text: str) -> str:
        return FORMULA.sub(self._formula, text)

    def _formula(self, found: re.Match[str]) -> str:
        if found["price"]:  # MathJax reads a whole slide again, so there it needs one more escape
            return r"\\$" if self._is_for_slides else r"\$"
        inline = found["inline"] or found["parenthesised"]
        written = inline or found["display"] or found["bracketed"] or found["bare"]
        if not written or (found["inline"] and found.string[found.end() :][:1].isdigit()):
            return found[0]  # which is code, or two prices
        line = found.string[: found.start()].rpartition("\n")[2]
        tex = self._without_definitions(re.sub(r"(?<!\\)%.*", "", written))
        if is_quoted := line.lstrip().startswith(">"):  # whose marks are not mathematics
            tex = re.sub(r"\n[ >]*", " ", tex)
        tex = re.sub(r"<(?=[A-Za-z])", "< ", tex.strip())  # or, within HTML, it would begin a tag
        macros = self._macros_for(tex)
        if not tex:
            return ""
        if (environment := _ENVIRONMENT.fullmatch(tex)) and not self._is_for_slides:
            rows = _rows(*environment.groups())
            return "".join(f"\n\n$$\n{macros}{row}\n$$\n\n" for row in rows)
        if "|" in line and "{array}" not in tex:  # a bar would end a table's cell
            macros, tex = _without_bars(macros), _without_bars(tex)
        if inline:
            return f"${macros}{' '.join(tex.splitlines()).strip()}$"
        if is_quoted:
            return f"$${macros}{tex}$$"
        if found["display"]:
            return found[0].replace(written.strip(), macros + tex)
        return f"\n\n$$\n{macros}{tex}\n$$\n\n"

    def _without_definitions(self, tex: str) -> str:
        while found := _DEFINITION.search(tex):
            end = _end_of_group(tex, found.end())
            body, arguments = tex[found.end() : end], found["arguments"]
            if found["kind"] == "DeclareMathOperator":
                body = f"{{\\operatorname{body}}}"
            if "#" in arguments:
                arguments = f"[{arguments.count('#')}]"
            self._macros[found["name"]] = f"\\newcommand{{{found['name']}}}{arguments}{body}"
            tex = tex[: found.start()] + tex[end:]
        return tex

    def _macros_for(self, tex: str) -> str:
        """All of them if it uses one, since one may be defined through another."""
        if self._macros.keys().isdisjoint(re.findall(r"\\[A-Za-z]+", tex)):
            return ""
        return " ".join("".join(self._macros.values()).split())


def _without_bars(tex: str) -> str:
    return tex.replace("\\|", "\\Vert{}").replace("|", "\\vert{}")


def _end_of_group(tex: str, start: int) -> int:
    depth = 0
    for sign in re.compile(r"\\.|[{}]").finditer(tex, start):
        depth += {"{": 1, "}": -1}.get(sign[0], 0)
        if depth == 0:
            return sign.end()
    return len(tex)


def _rows(kind: str, body: str) -> list[str]:
    """An environment as plain displays. Rows with a number each are set one by one."""
    if kind == "equation":
        return [body.strip()]
    if "\\tag" in body and "\\begin" not in body:
        return [row.replace("&", "").strip() for row in body.split("\\\\") if row.strip()]
    inner = "gathered" if kind == "gather" else "aligned"
    return [f"\\begin{{{inner}}}\n{body.strip()}\n\\end{{{inner}}}"]
