"""Starting kernels on this Python, several at once."""

import os
import subprocess
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def manager(scratch: Path) -> AsyncKernelManager:
    # With no kernel folders to search, the only kernel is this Python's own.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    if os.name == "posix":  # sockets in a private folder cannot collide, as free ports can
        manager.transport, manager.ip = "ipc", str(scratch / "kernel")
    return manager


def options(scratch: Path, work: Path) -> dict[str, Any]:
    steady = {"PYTHONHASHSEED": "0", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    steady["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
    return {
        "cwd": str(work),
        "env": {**os.environ, **steady, "IPYTHONDIR": str(scratch / "ipython")},
        "stdout": subprocess.DEVNULL,
        "stderr": subprocess.DEVNULL,
    }


def in_parallel(job: Callable[[_Item], _Result], items: Iterable[_Item]) -> Iterator[_Result]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(min(cores or 1, 8))  # each thread only waits on a kernel
    try:
        yield from pool.map(job, items)
    finally:
        pool.shutdown(cancel_futures=True)
