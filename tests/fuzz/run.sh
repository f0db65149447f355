#!/bin/sh
# Runs every tests/fuzz/fuzz_*.py against kernels built with AddressSanitizer and UBSan.
#
#     tests/fuzz/run.sh [SECONDS]     # For each fuzzer; 60 by default.
#
# Needs Linux, GCC, and a Python ($PYTHON, or python3) that has keygraph's dependencies, Cython
# and setuptools. The build goes in a temporary folder, so the checkout is left as it is.
set -eu

python=${PYTHON:-python3}
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

tar -C "$root" --exclude='*.so' --exclude=__pycache__ -cf - \
    keygraph tests corpora setup.py pyproject.toml LICENSE models | tar -C "$scratch" -xf -
cd "$scratch"
touch README.md

# Python's own flags include -fwrapv, which would hide signed overflow.
sanitise="-fsanitize=address,undefined -fno-sanitize-recover=all"
CC=gcc CFLAGS="$sanitise -fno-wrapv -O0 -g1" LDFLAGS="$sanitise" \
    "$python" setup.py --quiet build_ext --inplace --parallel 2 >/dev/null

# Python itself is not instrumented: so the runtime is preloaded, with the C++ library whose
# exceptions it intercepts, Python's allocator is bypassed, and what it never frees is no leak.
runtime="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)"
for fuzzer in tests/fuzz/fuzz_*.py; do
    echo "$fuzzer"
    LD_PRELOAD=$runtime ASAN_OPTIONS=detect_leaks=0:malloc_context_size=4 PYTHONMALLOC=malloc \
        PYTHONPATH="$scratch:$scratch/tests" "$python" "$fuzzer" "${1:-60}"
done
