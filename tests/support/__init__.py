"""What the tests, the benchmarks and the tools share. Nothing here is shipped."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
