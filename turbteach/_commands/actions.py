"""What each subcommand does. Each imports only what it needs, so that the others start quickly."""

import os
import signal
import subprocess
import sys
import warnings
from pathlib import Path

import turbteach as tt
from turbteach._commands import course


def init(folder: Path, with_solutions: bool) -> None:
    copied, kept = course.copy(folder, ["notebooks", "exercises"] + ["solutions"] * with_solutions)
    for path in kept:
        print(f"kept your {path.as_posix()}")
    print(f"The course is in {folder}: {len(copied)} files copied, {len(kept)} kept.", flush=True)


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


def assess(
    file: Path,
    geometry: str,
    heating: str,
    plot: Path | None,
    decimal: str | None,
    sheet: str | None,
) -> None:
    if plot and plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise ValueError(f"--plot needs a name that ends in .png, .pdf or .svg; got {plot}")
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always", tt.DataWarning)
        try:
            table = tt.read_measurements(file, decimal=decimal, sheet=sheet)
            ranking = tt.assess(table, geometry=geometry, heating=heating)
        except ValueError as error:
            raise ValueError(f"{file}: {error}") from None
    for notice in notices:
        print(f"turbteach: {notice.message}", file=sys.stderr)

    print(f"Rows used: {len(table)}. A deviation is predicted/measured - 1.\n")
    print(f"{'method':22}{'RMS %':>8}{'bias %':>8}{'points':>8}{'in range':>10}")
    for name, rms, bias, points, in_range in ranking.itertuples():
        partial = " *" * (points < len(table))
        print(f"{name:22}{rms:8.1f}{bias:+8.1f}{points:8}{in_range:10}{partial}")
    if (ranking["points"] < len(table)).any():
        print("\n* gives no value for some rows, and is judged on the others only")
    if plot:
        from turbteach.lesson import parity_plot

        shown = list(dict.fromkeys([ranking.index[0], "exact", "dittus-boelter"]))
        panels = parity_plot(table, shown, geometry=geometry, heating=heating)
        panels[0].figure.savefig(plot, dpi=150)  # type: ignore[union-attr]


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
    notebook, results = batch.grade_folder(
        folder, master, out, time_limit, progress=lambda line: print(line, flush=True)
    )
    if moved := reports.write(out, notebook, results):
        print(f"The grades.csv that was there is now {moved}.")
    flagged = sum(bool(graded.faults) for graded in results)
    print(f"Marks are in {out / 'grades.csv'}; {flagged} of {len(results)} rows have a note.")
    print(f"Written answers for you to mark are in {out / 'written.html'}.")


def release(masters: list[Path], out: Path) -> None:
    from turbteach._grading.masters import release as release_masters

    files = [
        f for path in masters for f in (sorted(path.glob("*.ipynb")) if path.is_dir() else [path])
    ]
    if not files:
        raise ValueError(f"there are no notebooks in {masters[0]}")
    for path in release_masters(files, out):
        print(f"wrote {path}")


def slides(lessons: list[Path], out: Path) -> None:
    from turbteach._publishing.slides import export

    for path in export(lessons or sorted(course.home().glob("notebooks/*.ipynb")), out):
        print(f"wrote {path}")
