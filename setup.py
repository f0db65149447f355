"""Compiles the kernels. Everything else about the package is in pyproject.toml.

Most of the C that Cython writes is glue to Python, which runs once a call or once an import. The
settings here spend the compiler's time on the loops instead. Flags in CFLAGS override them.
"""

import gc
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

DIRECTIVES = {
    "language_level": 3,
    # Each kernel checks its input once, at the Python boundary, so its loops need not.
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    # Nothing inspects a kernel's signature, and a class that is pickled says how itself.
    "binding": False,
    "auto_pickle": False,
}

# The glue calls Python's own functions, in place of copies of them in every module.
MACROS = [
    ("NPY_NO_DEPRECATED_API", "NPY_1_7_API_VERSION"),
    ("CYTHON_COMPRESS_STRINGS", "0"),
    ("CYTHON_FAST_THREAD_STATE", "0"),
    ("CYTHON_UNPACK_METHODS", "0"),
    ("CYTHON_USE_DICT_VERSIONS", "0"),
    ("CYTHON_USE_PYLONG_INTERNALS", "0"),
]

# -O2 with the loop passes of -O3, but not its inlining, which mostly swells the glue. Plain -O2 is
# not enough: the kernels then run 15% more instructions.
GCC_FLAGS = [
    "-g0",
    "-O2",
    "-fipa-cp-clone",
    "-floop-unroll-and-jam",
    "-fpeel-loops",
    "-fsplit-loops",
    "-fsplit-paths",
    "-ftree-loop-distribution",
    "-ftree-vectorize",
    "-funswitch-loops",
    "-fvect-cost-model=dynamic",
    "-fversion-loops-for-strides",
    "-Wno-all",
    '-DCYTHON_SMALL_CODE=__attribute__((cold,optimize("O0")))',  # The code that sets a module up.
]
# Each gains a few percent where the tools know it. The second is for Intel's Skylake and its heirs.
OPTIONAL_GCC_FLAGS = ["-fno-plt", "-Wa,-mbranches-within-32B-boundaries"]
OTHER_UNIX_FLAGS = ["-g0", "-O3"]


class BuildKernels(build_ext):
    def build_extensions(self) -> None:
        if self.compiler.compiler_type == "unix":
            flags = OTHER_UNIX_FLAGS
            if self.compiler_is_gcc():
                flags = GCC_FLAGS + list(filter(self.compiler_takes, OPTIONAL_GCC_FLAGS))
            for extension in self.extensions:
                # The last flag wins, so the user's are given again after ours.
                extension.extra_compile_args = flags + shlex.split(os.environ.get("CFLAGS", ""))
        super().build_extensions()

    def compiler_takes(self, flag: str) -> bool:
        with tempfile.TemporaryDirectory() as folder:
            empty_program = ["-c", "-x", "c", os.devnull, "-o", str(Path(folder, "empty.o"))]
            command = [*self.compiler.compiler_so, flag, *empty_program]
            return subprocess.run(command, capture_output=True).returncode == 0

    def compiler_is_gcc(self) -> bool:
        """Ask for its macros, since `cc` may be anything, and `gcc` on macOS is Clang."""
        command = [*self.compiler.compiler_so, "-dM", "-E", "-x", "c", os.devnull]
        try:
            macros = subprocess.run(command, capture_output=True, text=True).stdout
        except OSError:  # There is no compiler, which the build itself will say.
            return False
        return "__GNUC__" in macros and "__clang__" not in macros


kernels = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[numpy.get_include()],
        define_macros=MACROS,
    )
    for source in sorted(Path("keygraph").rglob("*.pyx"))
]

gc.disable()  # Cython makes millions of small objects, and the collector keeps walking them.
setup(
    ext_modules=cythonize(kernels, build_dir="build/cython", compiler_directives=DIRECTIVES),
    cmdclass={"build_ext": BuildKernels},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
