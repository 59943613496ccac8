"""Put each mistake of a batch to the self-check, and print what a student would read.

    uv run --extra test python tools/try_mistakes.py benchmarks/diagnosis [NUMBER ...]

A batch has a file for each set, with a reader's ``right`` answers and the edits that spoil them.
"""

import sys
import time
import tomllib
from pathlib import Path

import matplotlib

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support.answer_batches import verdict


def main(folder: str, *numbers: str) -> None:
    matplotlib.use("agg")
    for path in sorted(Path(folder).glob("[0-9][0-9].toml")):
        if numbers and path.stem not in numbers:
            continue
        batch = tomllib.loads(path.read_text("utf-8"))
        for index, edit in enumerate(batch["mistake"], 1):
            started = time.perf_counter()
            said = verdict(path.stem, batch["right"], edit)
            took = time.perf_counter() - started
            slips = " And: ".join(edit[name] for name in ("slip", "and_slip") if name in edit)
            print(f"{path.stem} mistake {index}, in {edit['part']}: {slips}")
            print(f"    {said} [{took:.1f} s]", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
