"""Write a made-up class for set 01, as each platform would export it, to rehearse grading on.

uv run --extra instructor python tools/made_up_class.py FOLDER
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
from support import made_up_class

if __name__ == "__main__":
    made_up_class.write(Path(sys.argv[1]))
