"""``turbteach site``, under the name and with the default folder that users' scripts may rely on."""

import sys

from turbteach._commands.cli import main

if __name__ == "__main__":
    sys.exit(main(["site", "--out", "build/site", *sys.argv[1:]]))
