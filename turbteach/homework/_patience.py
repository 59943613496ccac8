"""Giving up on a calculation that takes too long, on any system and in any thread."""

import ctypes
import threading
from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")


class _Interruption(BaseException):
    """It is no ``Exception``, so that a library which catches those lets it through."""


def within(seconds: float, job: Callable[[], _Result]) -> _Result:
    """Run the job in this thread, and raise ``TimeoutError`` if it has not finished in time.

    An alarm signal would not work on Windows, and a second thread could never be stopped.
    """
    thread, is_over, deciding = threading.get_ident(), threading.Event(), threading.Lock()

    def send(exception: object) -> None:
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), exception)

    def watch() -> None:
        wait = seconds
        while not is_over.wait(wait):
            with deciding:
                if not is_over.is_set():
                    send(ctypes.py_object(_Interruption))
            wait = 0.5  # and again, in case a bare ``except`` has swallowed it

    try:
        try:
            threading.Thread(target=watch, daemon=True).start()
            return job()
        finally:
            with deciding:
                is_over.set()
    except _Interruption:
        raise TimeoutError from None
    finally:
        is_over.set()
