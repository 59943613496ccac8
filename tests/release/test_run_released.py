"""``tools/run_released.py`` tells a break from a change that we meant."""

import nbformat
import pytest
import run_released

from support.releases import PrintedChange, changed_on_purpose

LABEL = "version-1:notebooks/12-old.ipynb"


def stored(tmp_path, *cells):
    """A notebook whose cells each have a source, and what it printed when it was released."""
    notebook = nbformat.v4.new_notebook()
    for source, printed in cells:
        outputs = [nbformat.v4.new_output("stream", name="stdout", text=printed)]
        notebook.cells.append(nbformat.v4.new_code_cell(source, outputs=outputs))
    nbformat.write(notebook, tmp_path / "old.ipynb")
    return tmp_path / "old.ipynb"


def test_only_the_listed_lines_may_change_and_an_error_is_always_a_break(tmp_path):
    path = stored(
        tmp_path,
        ("import warnings; warnings.warn('new'); print(1)", "1\n"),
        ("print(2.1)", "2.0\n"),
        ("gone", "NameError: name 'gone' is not defined\n"),
        ("print('  h 5\\n  h_low 4\\nmore')", "  h 5\n"),
        ("print(1)", "1\n  h_low 4\n"),
        ("print('Nu = 8')", "Nu = 7\n"),
    )
    meant = [
        PrintedChange("*:notebooks/12-*", "A new row.", gained=["  h_low "]),
        PrintedChange("*", "Nu was wrong.", ["Nu = 8", "NameError"], ["Nu = 7", "NameError"]),
        PrintedChange("*:notebooks/13-*", "Another lesson.", gained=["2.1"], lost=["2.0"]),
    ]
    found = run_released.rerun(path, LABEL, meant, [])
    assert found.breaks == [
        "cell 2: raises NameError: name 'gone' is not defined",
        "cell 1: - 2.0",
        "cell 1: + 2.1",
        "cell 3: + more",
        "cell 4: -   h_low 4",
    ]
    assert "UserWarning: new" in found.remarks[0]
    assert found.remarks[-1] == "cell 5: + Nu = 8  (Nu was wrong.)"
    assert meant[2] not in found.excused_by


#: Today's Lyon stands in for a method that is newer than the release.
IS_KNOWN = "import turbteach as tt\nis_known = 'lyon' in tt.methods().index\n"


@pytest.mark.parametrize(
    ("source", "breaks"),
    [
        ("print(is_known)", []),
        ("print(is_known); print('more')", ["cell 0: + more"]),
        ("print(False); assert not is_known", ["cell 0: raises AssertionError: "]),
    ],
)
def test_a_newer_method_may_be_printed_but_may_not_raise(tmp_path, source, breaks):
    path = stored(tmp_path, (IS_KNOWN + source, "False\n"))
    assert run_released.rerun(path, LABEL, [], ["lyon"]).breaks == breaks


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        ('[[printed]]\nnotebooks = "*"\ngained = ["h"]', "missing key"),
        ('[[printed]]\nnotebooks = "*"\ngained = ["h"]\nreason = " "', "needs its reason"),
        ('[[printed]]\nnotebooks = "*"\ngained = [""]\nreason = "All."', "how some lines start"),
        ('[[printed]]\nnotebooks = "*"\nlost = "h = 5"\nreason = "Low."', "how some lines start"),
        ('[[defaults]]\nname = "f"', "not defaults"),
    ],
)
def test_a_careless_entry_in_the_list_is_refused(tmp_path, entry, complaint):
    (tmp_path / "list.toml").write_text(entry, encoding="utf-8")
    with pytest.raises(ValueError, match=complaint):
        changed_on_purpose(tmp_path / "list.toml")
