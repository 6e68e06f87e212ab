"""Compiles the kernels where that is possible. Everything else is in pyproject.toml.

SYNTAGMA_KERNELS=interpreted builds a pure package; SYNTAGMA_KERNELS=compiled makes a failure to
compile an error, where otherwise the kernels would be left to run as source.
"""

import os
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

WANTED = os.environ.get("SYNTAGMA_KERNELS")
HAS_STABLE_ABI = sys.implementation.name == "cpython" and not sysconfig.get_config_var(
    "Py_GIL_DISABLED"
)
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "cpow": True,
    "binding": False,
    "auto_pickle": False,
}


class BuildAllOrNone(build_ext):
    """The kernels extend each other's C classes, so a partial set would not load."""

    def run(self):
        self.parallel = self.parallel or os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            if WANTED == "compiled":
                raise
            for extension in self.extensions:
                name = self.get_ext_filename(extension.name)
                Path(self.build_lib, name).unlink(missing_ok=True)
            self.extensions = []
            self.warn(f"The kernels will run interpreted: {error}")

    def build_extensions(self):
        # Translating to C is slow, so only this command does it, and only if C can be compiled.
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text("#include <Python.h>\n", encoding="ascii")
            self.compiler.compile([str(probe)], output_dir=folder)

        from Cython.Build import cythonize

        in_c = cythonize(kernels(), build_dir="build/cython", compiler_directives=DIRECTIVES)
        sources = {extension.name: extension.sources for extension in in_c}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
        super().build_extensions()

    def build_extension(self, extension):
        if self.compiler.compiler_type != "msvc":
            # No fused multiply-add: the compiled kernels must round as the interpreted ones do.
            extension.extra_compile_args = ["-O2", "-g0", "-ffp-contract=off"]
        super().build_extension(extension)


def kernels():
    return [
        Extension(
            ".".join(types.with_suffix("").parts),
            [types.with_suffix(".py").as_posix()],
            define_macros=[("Py_LIMITED_API", "0x030B0000"), ("CYTHON_CLINE_IN_TRACEBACK", "0")],
            py_limited_api=True,
        )
        for types in sorted(Path("grammar_core/engine/kernels").glob("*.pxd"))
    ]


if WANTED == "interpreted" or not HAS_STABLE_ABI:
    setup()
else:
    setup(
        ext_modules=kernels(),
        cmdclass={"build_ext": BuildAllOrNone},
        options={"bdist_wheel": {"py_limited_api": "cp311"}},
    )
