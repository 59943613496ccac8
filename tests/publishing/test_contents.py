"""The order in which lessons are published."""

from pathlib import Path

from support.lessons import NOTEBOOKS
from turbteach._publishing import contents


def test_ours_come_in_the_order_of_the_manifest():
    assert contents.lessons([]) == NOTEBOOKS


def test_a_lecturers_own_replace_ours_or_go_in_by_name():
    own = [Path(f"{name}.ipynb") for name in ("zinc", "05-x", "00-a", "03-energy-balance", "fins")]
    found = contents.lessons(own)
    assert set(own) <= set(found)
    names = [path.stem for path in found]
    assert names[:5] == [*(path.stem for path in NOTEBOOKS[:3]), "00-a", "01-turbulent-flow"]
    assert names[names.index("05-x") + 1] == "06-reichardt"
    assert names.count("03-energy-balance") == 1
    assert names[-3:] == ["fins", "zinc", "reference"]
