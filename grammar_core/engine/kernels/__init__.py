"""The hot loops: plain Python that Cython compiles with the types of the .pxd file beside it.

A compiled module shadows its source. The source runs instead where nothing was compiled, where
the binaries are for another platform, or where SYNTAGMA_KERNELS is "interpreted".
"""

import os
import sys
from importlib import import_module
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from typing import Literal


def _use_source() -> None:
    for folder in __path__:
        sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, SOURCE_SUFFIXES))


if os.environ.get("SYNTAGMA_KERNELS") == "interpreted":
    _use_source()
try:
    _tables = import_module(f"{__name__}.tables")
except ImportError:
    _use_source()
    _tables = import_module(f"{__name__}.tables")


def kernel_kind() -> Literal["compiled", "interpreted"]:
    return "interpreted" if str(_tables.__file__).endswith(".py") else "compiled"
