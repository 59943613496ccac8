"""A lecturer's own small master, and a class that needs no kernel."""

import csv

import nbformat

from turbteach._grading import store
from turbteach._grading.masters import handouts
from turbteach._grading.masters.master_file import read_master
from turbteach._grading.records import Classroom, Part, Result, Student


def cell(source, name="", kind="code", tags=(), **role):
    made = getattr(nbformat.v4, f"new_{kind}_cell")(source, metadata={"tags": list(tags)})
    if name:
        plain = {"grade": False, "solution": False, "locked": False, "schema_version": 3}
        made.metadata.nbgrader = {**plain, "grade_id": name, **role}
    return made


def answer(solution="x = 6 * 7", stub="x = None"):
    source = f"{stub}\n### BEGIN SOLUTION\n{solution}\n### END SOLUTION"
    return cell(source, "answer", solution=True)


def hidden(tests="assert x == 42", name="q", visible=""):
    source = f"{visible}\n### BEGIN HIDDEN TESTS\n{tests}\n### END HIDDEN TESTS"
    return cell(source.strip(), name, grade=True, points=2.5)


def written(model="Because of the wall."):
    return cell(model, "why", "markdown", grade=True, solution=True, points=3)


def master(path, *cells):
    nbformat.write(nbformat.v4.new_notebook(cells=list(cells)), path)
    return path


def handed_in(master_path, code="x = 42", words="", *more):
    notebook = handouts.student_version(read_master(master_path))
    for each in notebook.cells:
        each.source = each.source.replace("# YOUR CODE HERE", code)
        each.source = each.source.replace("*Write your answer here.*", words)
    notebook.cells += more
    return nbformat.writes(notebook).encode()


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def student(name, number, points=2.5, platform="Moodle", typed_id=""):
    result = Result(is_graded=True, student_id=typed_id, points={"q": points})
    result.fingerprints = {"q": "aaaaaa", "why": "bbbbbb"}
    key, file = f"s{number}{len(name)}", f"{name}_{number}.ipynb"
    return Student(key, name, platform, number, False, file, file, result)


def classroom(out, *students):
    students = students or (
        student("Zoë Müller", "00101"),
        student("Alex Kim", "102", 0),
        student("Alex Kim", "103"),
    )
    room = Classroom("03-quiz", [Part("q", 2.5, False), Part("why", 3, True)], list(students))
    store.keep_classroom(out, room)
    return room
