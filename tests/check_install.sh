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
export PIP_DISABLE_PIP_VERSION_CHECK=1

for how in "$@"; do
    "$python" -m venv "$how"
    case $how in
        wheel) wheel/bin/pip wheel --quiet --no-deps --wheel-dir dist ./source
               package=$(echo dist/*.whl) ;;
        sdist) sdist/bin/pip install --quiet build
               sdist/bin/python -m build --sdist --outdir dist source >/dev/null
               package=$(echo dist/*.tar.gz) ;;
        git) package="git+file://$scratch/source" ;;
        *) echo "unknown way to install: $how; use wheel, sdist or git" >&2; exit 2 ;;
    esac
    "$how/bin/pip" install --quiet --no-compile "$package"
    "$how/bin/python" "$root/tests/check_install.py" "$root/corpora/sample"
    echo "installed from $how: works"
done
