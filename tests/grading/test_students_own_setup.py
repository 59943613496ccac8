"""What suits a student's own computer must neither cost marks nor earn them."""

import nbformat
import pytest

from support.quiz import answer, cell, handed_in, hidden, master
from turbteach._grading.running.cached_runs import CachedRuns

pytestmark = pytest.mark.full

RIGHT, WRONG = "def f(Re):\n    return 16 / Re", "def f(Re):\n    return 2.5"
SHELL = "from IPython.core.interactiveshell import InteractiveShell\nInteractiveShell"
ASKS = "try:\n    import google.colab\n    1 / 0\nexcept ImportError:\n    pass"


@pytest.mark.parametrize(
    ("code", "points"),
    [
        (f"from google.colab import files, drive as d\nd.mount('x')\n{RIGHT}", [2.5, 1.25]),
        (f"import math, google.colab\ngoogle.colab.files.download(math.pi)\n{RIGHT}", [2.5, 1.25]),
        (f"{ASKS}\n{RIGHT}", [2.5, 1.25]),
        (f"{RIGHT}\nquit()", [2.5, 1.25]),
        (f"{RIGHT}\nget_ipython().kernel.do_shutdown(True)", [2.5, 1.25]),
        (f"{SHELL}.ast_node_interactivity = 'all'\n%precision 0\n{RIGHT}", [2.5, 1.25]),
        (f"{SHELL}.ast_node_interactivity = 'all'\n{WRONG}", [0, 0]),
        (f"%config InteractiveShell.ast_node_interactivity = 'none'\n{WRONG}", [0, 0]),
    ],
)
def test_a_setting_or_a_habit_changes_no_mark(tmp_path, code, points):
    path = master(
        tmp_path / "quiz.ipynb",
        answer(RIGHT, stub=""),
        cell("import time; time.sleep(0.5)", "pause", locked=True),
        hidden("f(1000)\nassert f(1000) == 0.016"),
        hidden("1.25 if f(16) == 1 else 0", name="partly"),
    )
    data = handed_in(path, code, "", nbformat.v4.new_code_cell("exit()"))
    result = CachedRuns(path, tmp_path, 30).result(data, "quiz.ipynb")
    assert (list(result.points.values()), result.faults) == (points, [])
