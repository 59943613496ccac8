"""What each subcommand does. Each imports only what it needs, so that the others start quickly."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from turbteach._commands import course
from turbteach._commands.output import say
from turbteach._inputs.notebook_files import course_home


def init(folder: Path, with_solutions: bool) -> None:
    copied, kept = course.copy(folder, ["notebooks", "exercises"] + ["solutions"] * with_solutions)
    for path in kept:
        say(f"kept your {path.as_posix()}")
    say(f"The course is in {folder}: {len(copied)} files copied, {len(kept)} kept.")


def lab(folder: Path, with_solutions: bool, jupyter_options: list[str]) -> int:
    init(folder, with_solutions)
    command = [sys.executable, "-P", "-m", "jupyterlab"]
    ours = {"default_url": f"--LabApp.default_url=/lab/tree/{course.FIRST_LESSON}"}
    ours["root_dir"] = f"--ServerApp.root_dir={folder.resolve()}"
    connection = "kernel_websocket_connection_class"
    ours[connection] = f"--ServerApp.{connection}=turbteach._commands.kernel_connection.Prompt"
    theirs = " ".join(jupyter_options).replace("notebook-dir", "root_dir")
    command += [option for name, option in ours.items() if name not in theirs] + jupyter_options
    # Use this environment's kernel, even if the user has another one called python3.
    environment = {"JUPYTER_PREFER_ENV_PATH": "1", **os.environ}
    if os.name == "posix":
        os.execve(sys.executable, command, environment)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C is Jupyter's to answer
    return subprocess.call(command, env=environment)


def progress(folder: Path) -> None:
    from turbteach.homework._progress import progress_table

    say(progress_table(folder))


def grade(number: str, folder: Path, out: Path, master: Path | None, time_limit: int) -> None:
    from turbteach._grading import batch, masters, reports

    masters.require_nbgrader()
    if master is None or master.is_dir():
        master = course.master(number, master)
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder of submissions")
    if out.resolve() == folder.resolve():
        raise ValueError("--out must not be the folder of submissions itself")
    out.mkdir(parents=True, exist_ok=True)  # fail now, not after the whole class has run
    notebook, results = batch.grade_folder(folder, master, out, time_limit, progress=say)
    if moved := reports.write(out, notebook, results):
        say(f"The grades.csv that was there is now {moved}.")
    flagged = sum(bool(graded.faults) for graded in results)
    say(f"Marks are in {out / 'grades.csv'}; {flagged} of {len(results)} rows have a note.")
    say(f"Written answers for you to mark are in {out / 'written.html'}.")


def release(masters: list[Path], out: Path) -> None:
    from turbteach._grading.masters import release as release_masters

    files = [
        f for path in masters for f in (sorted(path.glob("*.ipynb")) if path.is_dir() else [path])
    ]
    if not files:
        raise ValueError(f"there are no notebooks in {masters[0]}")
    for path in release_masters(files, out):
        say(f"wrote {path}")


def slides(lessons: list[Path], out: Path) -> None:
    from turbteach._publishing.slides import export, has_slides

    shipped = filter(has_slides, sorted(course_home().glob("notebooks/*.ipynb")))
    for path in export(lessons or list(shipped), out):
        say(f"wrote {path}")
