"""Printing that outlives its reader, so that ``turbteach … | head`` finishes its work."""

import os
import sys
from typing import TextIO


def say(text: str = "", end: str = "\n", stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    try:
        print(text + end, end="", file=stream, flush=True)  # in one piece, among threads
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def complain(problem: object) -> None:
    say(f"turbteach: {' '.join(str(problem).splitlines())}", stream=sys.stderr)
