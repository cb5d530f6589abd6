"""Where the harness reads and writes."""

from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
ROOT = BENCHES.parent
TARGET = ROOT / "target"
BUILT = TARGET / "benches"
