import gc
import os
import signal
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl-C, and so would every command that a test interrupts.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    # Large grammars would have the collector scan every imported module again and again.
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def data():
    """The folder of real grammars with known answers, which is not part of the project."""
    folder = os.environ.get("SYNTAGMA_DATA")
    if not folder:
        pytest.skip("SYNTAGMA_DATA does not name the folder of reference grammars")
    return Path(folder)
