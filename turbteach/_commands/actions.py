"""What each subcommand does. Each imports only what it needs, so that the others start quickly."""

import os
import shlex
import signal
import subprocess
import sys
from pathlib import Path

from turbteach._commands import copying, updates
from turbteach._commands.output import complain, say
from turbteach._notebooks import course


def init(folder: Path, with_solutions: bool) -> None:
    copying.remove_half_copied(folder, copying.folders(with_solutions))
    copied, kept = copying.copy(folder, copying.folders(with_solutions))
    say(f"The course is in {folder}: {len(copied)} files copied, {len(kept)} kept.")
    if waiting := updates.waiting(folder):
        join = shlex.join if os.name == "posix" else subprocess.list2cmdline
        command = join(["turbteach", "update", str(folder)])
        say(f"Updates are waiting for {len(waiting)} of your notebooks. To get them: {command}")


def update(folder: Path | None) -> int:
    folder = updates.find_copy(folder)
    waiting, replaced, failures = updates.waiting(folder), 0, 0
    for relative in waiting:
        try:
            written = updates.deliver(folder, relative)
        except (OSError, ValueError) as error:
            complain(f"{relative.as_posix()} was not updated: {error}")
            failures += 1
            continue
        if written == folder / relative:
            replaced += 1
        else:
            say(f"You have edited {relative.as_posix()}. The new version is {written.name}.")
    added, _ = copying.copy(folder, updates.folders_in(folder))
    if beside := len(waiting) - replaced - failures:
        say(
            "Work in one version only, so that all your answers are in the file that you hand in. "
            "If you have begun a problem set, finish it in your own file, which earns the same marks."
        )
        say(
            "The course's links still open your own file. To adopt the new version, copy over what "
            "you want to keep, give your own file another name, and give its old name to the new one."
        )
    if added:
        say(f"New: {', '.join(path.as_posix() for path in added)}")
    if waiting or added:
        say(f"In {folder}: {replaced} replaced, {len(added)} added, {beside} put beside yours.")
    else:
        say(f"The course in {folder} is up to date.")
    return int(failures > 0)


def lab(folder: Path, with_solutions: bool, jupyter_options: list[str]) -> int:
    init(folder, with_solutions)
    command = [sys.executable, "-P", "-m", "jupyterlab"]
    ours = {"default_url": f"--LabApp.default_url=/lab/tree/{course.first_lesson()}"}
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
