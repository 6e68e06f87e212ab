"""Put the abi3 wheel's compiled kernels into the checkout, so that they are compiled only once.

Run it with the Python that Syntagma is installed in.
"""

import sys
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from scripts.distributions import BINARIES, build_wheel
from scripts.steps import ROOT, finish


def main() -> None:
    with zipfile.ZipFile(build_wheel()) as wheel:
        wheel.extractall(ROOT, [name for name in wheel.namelist() if Path(name).suffix in BINARIES])


if __name__ == "__main__":
    finish(main)
