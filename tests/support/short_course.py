"""A course of one lesson and a reference, which is quick to publish."""

from support.own_lessons import slide, write
from turbteach._notebooks import course

MANIFEST = """
title = "A short #course"
author = "A. N. O'Ther"
part = [
    { title = "First", lesson = [{ name = "01-first" }] },
    { title = "Last", lesson = [{ name = "reference" }] },
]
"""
WIDE = " + ".join(f"x_{n}" for n in range(11))
QUESTION = """## Question 1

<details><summary>A. It rises.</summary>

No. It cannot.

</details>
<details><summary>B. It falls.</summary>

Right. See [Eq. 7](#cell-id=seven).

</details>"""


def install(tmp_path, monkeypatch):
    """Make it the course that the commands publish, into ``tmp_path``."""
    home = tmp_path.resolve() / "home"
    equation = slide(f"## Step\n\n$$\n{WIDE} = 10{{,}}000 \\tag{{7}}\n$$\n<!-- given -->")
    equation.id = "seven"
    table = "| fluid | Pr |\n|:--|--:|\n| mercury | 0.022 |"
    cells = [slide("# 01 · First"), equation, slide(table), slide(QUESTION), slide("## Remember")]
    write(home / "notebooks/01-first.ipynb", *cells)
    cited = slide("# Reference\n\nSee [Eq. 7](01-first.ipynb#cell-id=seven), #1 @me `a_b`.")
    write(home / "notebooks/reference.ipynb", cited)
    for folder in ("exercises", "solutions"):
        write(home / folder / "01-first.ipynb", slide(f"# The {folder}"))
    (home / "docs").mkdir()
    for page in ("README.md", "docs/guide.md"):
        (home / page).write_text("# A page\n", encoding="utf-8")
    (home / "course.toml").write_text(MANIFEST, encoding="utf-8")
    monkeypatch.setattr(course, "HOME", home)
    monkeypatch.chdir(tmp_path)
    return home
