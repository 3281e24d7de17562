#!/bin/bash
# Installs the package from a wheel, the sdist and a git URL, each into a new virtual environment,
# and solves from another folder once the source is gone.
set -euo pipefail
unset MAKEFLAGS MAKELEVEL PYTHONPATH

root=$(cd "$(dirname "$0")/../.." && pwd)
python=${PYTHON:-python3}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CFLAGS=-O0 MPICC=false PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

check_install() {
    "$python" -m venv --system-site-packages --without-pip "$scratch/$1"
    "$scratch/$1/bin/python" -m pip install --quiet --no-build-isolation "$2"
    "$scratch/$1/bin/python" - << 'END'
import importlib.metadata, pathlib, sys, wcmst
assert wcmst.__file__.startswith(sys.prefix)
assert importlib.metadata.version("wcmst") == wcmst.__version__
assert pathlib.Path(wcmst.__file__).with_name("py.typed").exists()
assert wcmst.solve([("a", "b", 1, 5), ("b", "c", 1, 5), ("a", "c", 3, 1)], budget=6).cost == 4
assert "libmpi" not in pathlib.Path("/proc/self/maps").read_text()
END
    echo "pip test: passed for $1"
}

mkdir "$scratch/source"
make --silent --no-print-directory -C "$root" list-source |
    tar -C "$root" --create --files-from - | tar -C "$scratch/source" --extract
cd "$scratch/source"
"$python" -c 'import setuptools.build_meta as backend; backend.build_sdist("..")' > ../sdist.log
"$python" -m pip wheel --quiet --no-build-isolation --wheel-dir .. .
cd "$scratch"
rm -r source

check_install wheel wcmst-*-py3-none-linux_*.whl
check_install sdist wcmst-*.tar.gz
if [ -e "$root/.git" ]; then
    check_install git "git+file://$root"
fi
