"""The files in a platform's zip or a folder. Nothing is unpacked to the disk."""

import calendar
import contextlib
import io
import os
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from turbteach._grading.intake.submissions import Unusable

FILE_LIMIT = 50_000_000
#: The most that a zip may hold, unpacked: in bytes, and in files.
ZIP_LIMIT, COUNT_LIMIT = 2_000_000_000, 50_000
_LITTER = re.compile(r"\.(?!\.?$).*|~\$.*|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini", re.I)


class File(NamedTuple):
    name: str  #: the path inside the export, with "/" between its parts
    read: Callable[[], bytes]  #: raises ``Unusable``
    #: Its date in seconds, after that of the student's own zip if it is in one.
    dates: tuple[float, ...] = ()


@contextlib.contextmanager
def opened(export: Path, leave_out: list[Path]) -> Iterator[list[File]]:
    with contextlib.ExitStack() as stack:
        if export.is_dir():
            files = list(_in_folder(export, {path.resolve() for path in leave_out}))
            if len(files) == 1 and is_zip(files[0].name):
                export /= files[0].name
        elif not export.exists():
            raise ValueError(f"{export} is not a folder of submissions, or a zip of them")
        if not export.is_dir():
            try:
                files = _in_zip(stack.enter_context(zipfile.ZipFile(export)))
            except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
                raise ValueError(
                    f"{export} is not a folder or a whole zip; download it again, if it was cut short"
                ) from None
            except Unusable as reason:
                raise ValueError(f"{export} is refused: {reason}") from None
        by_name: dict[str, File] = {}
        for found in (notebook for file in files for notebook in _unwrapped(file)):
            name = readable(found.name)
            while name in by_name:  # a zip may hold one name twice
                name = "{} (2){}".format(*os.path.splitext(name))
            by_name[name] = found._replace(name=name)
        if not by_name:
            raise ValueError(f"{export} holds no submissions")
        yield [by_name[name] for name in sorted(by_name)]


def readable(text: str) -> str:
    """Text that can be written as UTF-8, with accents composed as Excel expects."""
    return unicodedata.normalize("NFC", text.encode(errors="replace").decode())


def is_notebook(name: str) -> bool:
    return name.lower().endswith(".ipynb")


def is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _in_folder(folder: Path, leave_out: set[Path], inside: str = "") -> Iterator[File]:
    for path in folder.iterdir():
        if _LITTER.fullmatch(path.name) or path.resolve() in leave_out:
            continue
        if not path.is_dir():
            yield File(inside + path.name, partial(_read_file, path), (path.lstat().st_mtime,))
        elif not path.is_symlink() and not os.path.exists(path / "written.html"):  # earlier grades
            yield from _in_folder(path, leave_out, f"{inside}{path.name}/")


def _read_file(path: Path) -> bytes:
    try:
        _require_small(path.stat().st_size)
        return path.read_bytes() if path.is_file() else b""
    except OSError as error:
        raise Unusable(error.strerror) from None


def _in_zip(archive: zipfile.ZipFile) -> list[File]:
    members = archive.infolist()
    if len(members) > COUNT_LIMIT or sum(member.file_size for member in members) > ZIP_LIMIT:
        raise Unusable(
            f"a zip may hold {ZIP_LIMIT // 10**9} GB unpacked, in {COUNT_LIMIT:,} files, at most"
        )
    files = []
    for member in members:
        name = member.filename
        if not member.flag_bits & 0x800:  # macOS writes UTF-8 without saying so
            with contextlib.suppress(UnicodeError):
                name = name.encode("cp437").decode()
        *folders, last = name.replace("\\", "/").split("/")
        parts = [part for part in (*folders, last) if not re.fullmatch(r"\.{0,2}|\w:", part)]
        if parts[-1:] == [last] and not any(map(_LITTER.fullmatch, parts)):
            read = partial(_read_member, archive, member)
            files.append(File("/".join(parts), read, _dates(member)))
    return files


def _dates(member: zipfile.ZipInfo) -> tuple[float, ...]:
    try:
        return (calendar.timegm(member.date_time),)
    except ValueError:  # some programs leave the date blank
        return ()


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    _require_small(member.file_size)
    # Only these two methods stop at the size that the zip declares.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unusable("it is packed in an unusual way; unzip it first")
    if member.flag_bits & 1:
        raise Unusable("the zip has a password")
    try:
        with archive.open(member) as file:
            return file.read(member.file_size)
    except Exception as error:  # zipfile and zlib have no one error for damage
        raise Unusable(f"the zip is damaged ({error})") from None


def _require_small(size: int) -> None:
    if size > FILE_LIMIT:
        raise Unusable(f"larger than {FILE_LIMIT // 10**6} MB")


def _unwrapped(file: File) -> list[File]:
    """The notebooks in a student's own zip. If there are none, the zip stands for itself."""

    def inside() -> list[File]:
        try:
            return _in_zip(zipfile.ZipFile(io.BytesIO(file.read())))
        except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
            raise Unusable("the zip is damaged") from None

    def refuse(reason: str) -> bytes:
        raise Unusable(reason)

    if not is_zip(file.name):
        return [file]
    try:
        found = [(at, f.name, f.dates) for at, f in enumerate(inside()) if is_notebook(f.name)]
    except Unusable as reason:
        return [File(file.name, partial(refuse, str(reason)))]
    if not 0 < len(found) <= 200:
        return [File(file.name, partial(refuse, f"the zip holds {len(found) or 'no'} notebooks"))]
    # It is opened again for each, so that a class's zips are never all in memory.
    return [
        File(f"{file.name}/{name}", partial(lambda at: inside()[at].read(), at), file.dates + dates)
        for at, name, dates in found
    ]
