#!/bin/sh
# Installs the last commit in each way named (wheel, sdist, git), in a new environment outside the
# checkout, and runs the main job there.
set -eu
python=${PYTHON:-python3}
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git clone --quiet "$root" source
"$python" -m venv tools
tools/bin/pip install --quiet --disable-pip-version-check build
tools/bin/python -m build --sdist --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }

for how in "$@"; do
    case $how in
        wheel) tools/bin/pip wheel --quiet --no-deps --wheel-dir dist dist/*.tar.gz
               package=$(echo dist/*.whl) ;;
        sdist) package=$(echo dist/*.tar.gz) ;;
        git) package="git+file://$scratch/source" ;;
        *) echo "unknown way to install: $how; use wheel, sdist or git" >&2; exit 2 ;;
    esac
    "$python" -m venv "$how"
    "$how/bin/pip" install --quiet --disable-pip-version-check --no-compile "$package"
    "$how/bin/python" "$root/tests/check_install.py" "$root/corpora/sample"
    echo "installed from $how: works"
done
