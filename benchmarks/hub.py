"""A class logs in to one JupyterHub at the same moment, and each student runs lesson 00.

uv run --extra test python benchmarks/hub.py [STUDENTS]

It needs Linux, configurable-http-proxy, and about 400 MB for each student.
"""

import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import psutil

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support.hub_on_loopback import Student, running_hub

LONGEST = 900  # seconds, for the whole class


def attend(student: Student) -> tuple[float, float]:
    start = time.perf_counter()
    student.arrive()
    arrived = time.perf_counter()
    if "Explorer: " not in str(student.run_the_lesson()):
        raise RuntimeError("the lesson showed no explorer")
    return arrived - start, time.perf_counter() - arrived


def megabytes(processes: list[psutil.Process], kind: str) -> float:
    return sum(getattr(process.memory_full_info(), kind) for process in processes) / 1e6


def main(size: int) -> int:
    names = [f"student{number}" for number in range(size)]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        ThreadPoolExecutor(size) as pool,
        running_hub(Path(folder), names) as hub,
    ):
        start = time.perf_counter()
        visits = [pool.submit(attend, Student(hub, name)) for name in names]
        done, late = wait(visits, LONGEST)
        failures = [repr(v.exception()) for v in done if v.exception()] + ["too late"] * len(late)
        seconds = time.perf_counter() - start
        print(
            f"{size} students in {seconds:.0f} s, with {len(failures)} failures",
            *failures,
            sep="\n",
        )
        if failures:
            return 1
        for stage, what in enumerate(["log in", "run"]):
            times = [visit.result()[stage] for visit in visits]
            print(
                f"seconds to {what}: median {statistics.median(times):.0f}, most {max(times):.0f}"
            )
        children = hub.process.children()
        servers = [child for child in children if "singleuser" in " ".join(child.cmdline())]
        kernels = [kernel for server in servers for kernel in server.children(recursive=True)]
        for kind, meaning in (("rss", "resident"), ("pss", "with shared pages divided")):
            server, kernel = (megabytes(each, kind) / size for each in (servers, kernels))
            print(f"MB a student, {meaning}: server {server:.0f}, kernel {kernel:.0f}")
        busy = sum(sum(each.cpu_times()[:4]) for each in servers + kernels)
        print(f"processor seconds a student: {busy / size:.1f}")
        rest = [hub.process, *set(children) - set(servers)]
        print(f"MB for the hub, proxy and culler: {megabytes(rest, 'rss'):.0f}")
        disk = sum(file.stat().st_size for file in hub.homes.rglob("*") if file.is_file())
        print(f"MB of disk a student: {disk / size / 1e6:.1f}")
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 30))
