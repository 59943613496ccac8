"""Whose each file is, from the names that Moodle, Canvas, Blackboard and Gradescope give them."""

import hashlib
import os
import re
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

import yaml

from turbteach._grading.intake.exports import File, is_notebook, is_zip, readable
from turbteach._grading.intake.submissions import Unusable
from turbteach._measurements.text_files import decode

MOODLE, CANVAS, BLACKBOARD, GRADESCOPE = "Moodle", "Canvas", "Blackboard", "Gradescope"
_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_")
#: Canvas keeps the vowel signs of scripts such as Hindi and Thai, which Python's \w leaves out.
_CANVAS = re.compile(
    r"(?:(?P<name>[\w\x80-\U0010ffff]*?)_)??(?P<late>LATE_)?(?P<id>[1-9]\d*|anon_[A-Za-z0-9]+)_"
    r"(?:(?P<file>[1-9]\d*)_.|(?:text|link)\.html$)"
)
#: The word before the date is "attempt", in the course's language.
_BLACKBOARD = re.compile(r"(?P<head>.+_.+?)_[^\W\d_]+_(?P<date>\d{4}(?:-\d\d){5})(?P<rest>.*)")
_GRADESCOPE = re.compile(r"submission_(\d+)")
_COPY = re.compile(r"(?:\((\d+)\)|-(?:Copy)?([1-9]\d?))\.\w+$")


@dataclass(frozen=True)
class Handin:
    """One file, for one student. A group's file has one for each member."""

    file: File
    name: str
    platform: str = ""
    platform_id: str = ""
    is_late: bool = False
    when: str = ""  #: sorts as the attempts were made
    known_as: str = ""  #: the path by which the platform knows it
    owner: str = ""  #: what tells apart students who have no ID
    assignment: str = ""

    @property
    def key(self) -> str:
        """The same for all of a student's files, and from one export to the next."""
        who = f"{self.name}\n{self.platform_id}" if self.platform_id else self.owner
        return "s" + hashlib.sha256(who.encode()).hexdigest()[:9]

    @property
    def order(self) -> tuple[str, bool, int]:
        copy = _COPY.search(self.file.name)
        return self.when, self.is_late, int(copy[1] or copy[2]) if copy else 0


def is_anonymous(platform: str, platform_id: str) -> bool:
    return platform == CANVAS and platform_id.startswith("anon_")


def handins(files: list[File], set_name: str) -> list[Handin]:
    """Every file but the platform's own records."""
    submitters = _gradescope_submitters(files)
    usernames = _blackboard_users(files)
    found, others = [], []
    for file in files:
        parts = file.name.split("/")
        if parts[-1] in ("submission_metadata.yml", "metadata.yml"):
            continue
        for at, part in enumerate(parts):
            if named := _named_by_a_platform(file, part, submitters, usernames):
                found += [replace(handin, known_as="/".join(parts[at:])) for handin in named]
                break
        else:
            others.append(file)
    has_work = {handin.key for handin in found if not _is_receipt(handin.file)}
    found = [h for h in found if not (_is_receipt(h.file) and h.key in has_work)]
    return sorted(found + _named_by_hand(others, set_name), key=lambda handin: handin.file.name)


def _named_by_a_platform(
    file: File,
    part: str,
    submitters: dict[str, list[tuple[str, str]]],
    usernames: dict[str, tuple[str, str]],
) -> list[Handin]:
    if found := _MOODLE.match(part):
        return [Handin(file, found["name"] or found["id"], MOODLE, found["id"])]
    if found := _BLACKBOARD.match(part):
        name, username = usernames[found["head"]]
        title = found["head"].removesuffix(f"_{username}")
        return [Handin(file, name, BLACKBOARD, username, when=found["date"], assignment=title)]
    if (found := _GRADESCOPE.fullmatch(part)) or part in submitters:
        who = submitters.get(part) or [(part, "")]
        when = found[1].zfill(20) if found else ""
        return [
            Handin(file, name, GRADESCOPE, sid, when=when, owner=part + name) for name, sid in who
        ]
    found = _CANVAS.match(part)
    if found and (name := found["name"] or "") == name.lower() and (name or "anon" in found["id"]):
        when = (found["file"] or "").zfill(20)
        return [Handin(file, name or found["id"], CANVAS, found["id"], bool(found["late"]), when)]
    return []


def _is_receipt(file: File) -> bool:
    found = _BLACKBOARD.match(file.name.rpartition("/")[2])
    return bool(found and found["rest"] == ".txt")


def _text(file: File) -> str:
    try:
        return readable(decode(file.read()).text)
    except (Unusable, ValueError):
        return ""


def _blackboard_users(files: list[File]) -> dict[str, tuple[str, str]]:
    """A name and a username for each ``Assignment_username``. Either half may hold underscores."""
    users, heads = {}, set()
    for file in files:
        for found in filter(None, map(_BLACKBOARD.match, file.name.split("/"))):
            heads.add(head := found["head"])
            named = _is_receipt(file) and re.match(
                r"[^:：\n]+[:：] *(.*?) *\(([^()\n]+)\)\s*\n", _text(file) + "\n"
            )
            if named and head.endswith(f"_{named[2]}"):
                users[head] = (named[1] or named[2], named[2])
    titles = {head.removesuffix(username) for head, (_, username) in users.items()}
    titles = titles or {os.path.commonprefix(list(heads)).rpartition("_")[0] + "_"}
    for head in heads - users.keys():
        title = max((t for t in titles if head.startswith(t)), key=len, default="")
        username = head.removeprefix(title) if title else head.rpartition("_")[2]
        users[head] = (username, username)
    return users


def _gradescope_submitters(files: list[File]) -> dict[str, list[tuple[str, str]]]:
    found = {}
    for file in files:
        if file.name.rpartition("/")[2] != "submission_metadata.yml":
            continue
        try:  # this loader builds only text, and so keeps an ID's leading zeros
            for folder, entry in yaml.load(_text(file), yaml.BaseLoader).items():
                found[folder] = [_submitter(who) for who in entry.get(":submitters") or []]
        except (yaml.YAMLError, AttributeError, TypeError, RecursionError):
            raise ValueError(f"{file.name} is damaged; export the submissions again") from None
    return found


def _submitter(who: dict[str, str]) -> tuple[str, str]:
    name, sid, email = (who.get(field, "").strip() for field in (":name", ":sid", ":email"))
    return name or email, email if sid in ("", "~", "null") else sid


def _named_by_hand(files: list[File], set_name: str) -> list[Handin]:
    """Each notebook is a student's, unless a folder or a zip plainly holds one student's work."""
    shared = os.path.commonprefix([file.name.split("/")[:-1] for file in files]) if files else []
    groups = defaultdict(list)
    for file in files:
        groups[file.name.split("/")[len(shared)]].append(file)
    found = []
    for top, group in groups.items():
        stems = [PurePosixPath(file.name).stem for file in group if is_notebook(file.name)]
        is_one_students = len(stems) < 2 or any(stem.startswith(set_name) for stem in stems)
        for file in group:
            own = file.name.split("/", len(shared))[-1]
            label, owner = PurePosixPath(own).stem, own
            if "/" in own and is_one_students and not re.search(rf"._{re.escape(set_name)}", label):
                label, owner = PurePosixPath(top).stem if is_zip(top) else top, top
            elif shared and label.startswith(set_name):
                label = owner = shared[-1]
            found.append(_from_label(file, label, owner, set_name))
    owners = {handin.name: handin for handin in found if is_notebook(handin.file.name)}
    return [
        h
        if is_notebook(h.file.name)
        else replace(owners.get(h.name, h), file=h.file, known_as=h.known_as)
        for h in found
    ]


def _from_label(file: File, label: str, owner: str, set_name: str) -> Handin:
    """Such as ``Surname Name_12345_late_01-turbulent-flow (1)``."""
    title = re.escape(set_name)
    name = re.split(rf"(?i)_\d+(?:_|$)|_late(?:_|$)|[_ -]*{title}", label)[0].strip() or label
    number = re.match(rf"(?i)(?:_late)?_(\d+)(?:_late)?(?:$|_{title})", label.strip()[len(name) :])
    is_late = bool(re.search(r"(?i)_late(?:_|$)", label))
    return Handin(file, name, "", number[1] if number else "", is_late, "", file.name, owner)
