#!/bin/sh
# Installs the Debian 12 packages that build wcmst and run its tests, and any named as arguments.
set -eu

packages="build-essential pkg-config libopenmpi-dev openmpi-bin libmetis-dev libexpat1-dev
    libyajl-dev zlib1g-dev libcmocka-dev libgmp-dev glpk-utils procps python3 python3-setuptools
    python3-wheel python3-pip python3-venv python3-pytest python3-networkx python3-pandas
    python3-geopandas python3-scipy $*"

missing=
for package in $packages; do
    dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "Run this as root; it has to install:$missing" >&2
        exit 1
    fi
}

as_root apt-get update -q
# shellcheck disable=SC2086 # one word for each package
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $missing
