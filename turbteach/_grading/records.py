"""What the steps of grading pass to each other, and what ``store.py`` keeps."""

from dataclasses import dataclass, field

from turbteach._grading.faults import Fault, Kind
from turbteach.homework._diagnosis.wording import Reply

#: The names of two errors in a cell: the self-check's verdict, and ours for a cell that we stopped.
WRONG, STOPPED = "Wrong", "Stopped"
#: The kind of message in which a grading kernel sends what it knows of a cell's error.
ABOUT_THE_ERROR = "application/vnd.turbteach.error+json"


@dataclass
class Block:
    """One cell of a notebook that has run, as the text and pictures that a page shows."""

    source: str
    is_code: bool = False
    printed: str = ""
    plots: list[str] = field(default_factory=list)  #: as data URLs
    pasted: dict[str, str] = field(default_factory=dict)  #: data URLs, by the names in the text
    is_students: bool = True
    part: str = ""  #: the part that this helps to answer, if any
    marks: str = ""  #: the part whose marks this cell carries, if any
    raised: str = ""  #: the name of the exception that ended it, if any


@dataclass(frozen=True)
class Error:
    """What a test raised."""

    name: str
    message: str

    def __str__(self) -> str:
        return f"{self.name}: {self.message}"

    def for_the_marker(self) -> str:
        return self.message if self.name == WRONG else str(self)


@dataclass
class Result:
    """What came of running one file."""

    faults: list[Fault] = field(default_factory=list)
    is_graded: bool = False
    is_a_master: bool = False
    student_id: str = ""
    points: dict[str, float] = field(default_factory=dict)  #: by test cell
    replies: dict[str, Reply] = field(default_factory=dict)  #: why a part failed, for the student
    errors: dict[str, Error] = field(default_factory=dict)  #: the same, for the lecturer alone
    fingerprints: dict[str, str] = field(default_factory=dict)  #: of the answer to each part
    stored_as: str = ""


def not_graded(reason: str) -> Result:
    return Result([Fault(Kind.NOT_GRADED, {"reason": reason})])


@dataclass
class Part:
    name: str
    points: float
    is_written: bool
    question: str = ""
    scheme: list[Block] = field(default_factory=list)
    is_faulty: bool = False  #: the master's own solution fails its test


@dataclass(eq=False)
class Student:
    key: str
    name: str
    platform: str
    platform_id: str
    is_late: bool
    file: str
    known_as: str
    result: Result
    notes: list[Fault] = field(default_factory=list)  #: from comparing their file with others
    other_files: list[str] = field(default_factory=list)
    #: The written answers, in a folder that was graded before there was a store.
    texts: dict[str, str] = field(default_factory=dict)
    gradebook_name: str = ""  #: for where the export has only a squeezed name, such as kimalex
    email: str = ""  #: from Moodle's worksheet, where nothing else lasts from one set to the next
    members: list[str] = field(default_factory=list)  #: of a Moodle group, as "Name <email>"
    earlier_keys: list[str] = field(default_factory=list)  #: from exports that named them otherwise

    @property
    def shown_name(self) -> str:
        return self.gradebook_name or self.name

    @property
    def label(self) -> str:
        if self.platform_id in ("", self.shown_name):
            return self.shown_name
        return f"{self.shown_name} ({self.platform_id})"

    def has(self, kind: Kind) -> bool:
        return any(fault.kind is kind for fault in self.faults)

    @property
    def faults(self) -> list[Fault]:
        return self.result.faults + self.notes


@dataclass
class Classroom:
    set_name: str
    parts: list[Part]
    students: list[Student]
