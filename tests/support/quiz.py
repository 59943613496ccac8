"""A lecturer's own small master, and a class that needs no kernel."""

import csv
import uuid

import nbformat

from turbteach._grading import store
from turbteach._grading.masters import handouts
from turbteach._grading.masters.master_file import read_master
from turbteach._grading.pages.marking import Desk, Edit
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


class Visit:
    """One stay on one answer, as the marking page would make it."""

    def __init__(self, out, name, part="why", desk=None):
        self.desk, self.part = desk or Desk(out), part
        [self.key] = [s["key"] for s in self.desk.state()["students"] if name in s["label"]]
        self.fingerprint, self.opened = self.now()["fingerprint"], self.now()["saved"]
        self.seen, self.id, self.revision = self.opened, uuid.uuid4().hex, 0

    def now(self):
        [found] = [s for s in self.desk.state()["students"] if s["key"] == self.key]
        return found["answers"][self.part]

    def shown(self):
        return self.desk.answer(self.key, self.part, is_named=True)

    def edit(self, mark=None, comment=None, **more):
        self.revision += 1
        where = self.key, self.part, self.fingerprint
        return Edit(self.id, self.revision, *where, self.opened, self.seen, mark, comment, **more)

    def type(self, mark=None, comment=None, **more):
        reply = self.desk.save(self.edit(mark, comment, **more))
        if reply["isSaved"]:
            self.seen = reply["saved"]
        return reply["isSaved"]
