#!/bin/bash
# Cross-builds for aarch64, runs some suites under qemu-user, and passes checkpoints between the two
# architectures. aarch64.sh BUILD, from the project's root; apt fetches the libraries into BUILD.
set -Eeuo pipefail
unset MAKEFLAGS MAKELEVEL
trap 'echo "aarch64 test: line $LINENO failed: $BASH_COMMAND" >&2' ERR
native=$1/wcmst
cross=$(realpath "$1")/aarch64
system=$cross/system
suites=(partition spanning pool root schemes pairing)
packages=(libmetis5 libmetis-dev libexpat1 libexpat1-dev libyajl2 libyajl-dev zlib1g zlib1g-dev
    libcmocka0 libcmocka-dev libgmp10 libgmp-dev)

# With lists of its own, so that the machine's apt learns of no second architecture.
fetch_libraries() {
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o APT::Sandbox::User="$(id -un)" -o Dir::State::Lists="$cross/apt/lists"
        -o Dir::State::status=/dev/null -o Dir::Cache="$cross/apt")
    mkdir -p "$cross/apt/lists/partial"
    "${apt[@]}" update
    (cd "$cross/apt" && "${apt[@]}" download "${packages[@]}")
    for package in "$cross"/apt/*.deb; do dpkg-deb --extract "$package" "$cross/apt/system"; done
    ln -sf ../../../lib/aarch64-linux-gnu/lib{z,expat}.so.1 "$cross/apt/system/usr/lib/aarch64-linux-gnu"
    for name in z expat; do
        ln -sf "lib$name.so.1" "$cross/apt/system/usr/lib/aarch64-linux-gnu/lib$name.so"
    done
    mv "$cross/apt/system" "$system"
    rm -r "$cross/apt"
}

[[ -d $system ]] || fetch_libraries
libraries=$system/usr/lib/aarch64-linux-gnu
make --silent --jobs "$(nproc)" BUILD="$cross" CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar \
    CFLAGS='-O1 -Werror' LDFLAGS="-L$libraries -Wl,-rpath,$libraries" \
    CPPFLAGS="-isystem $system/usr/include -isystem $system/usr/include/aarch64-linux-gnu" \
    "$cross/wcmst" "${suites[@]/#/$cross/tests/test_}"

emulated() { qemu-aarch64 -L /usr/aarch64-linux-gnu "$@"; }
for suite in "${suites[@]}"; do emulated "$cross/tests/test_$suite"; done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
on() { if [[ $1 == x86 ]]; then "$native" "${@:2}"; else emulated "$cross/wcmst" "${@:2}"; fi; }
cost() { grep -m 1 -o '"cost": [0-9.]*'; }

# Begins a search on one architecture and ends it on the other.
assert_resumes() {
    local first=$1 second=$2 solve=(solve "${@:3}" --json --quiet)
    rm -f "$scratch/saved"
    on "$first" "${solve[@]}" --checkpoint "$scratch/saved" --node-limit 3 >"$scratch/begun"
    grep -q '"stopped_by": "nodes"' "$scratch/begun"
    on "$second" "${solve[@]}" --checkpoint "$scratch/saved" >"$scratch/ended"
    grep -q '"status": "optimal"' "$scratch/ended"
    [[ $(cost <"$scratch/ended") == "$(on x86 "${solve[@]}" | cost)" ]]
}

"$native" generate outliers -n 60 --resources 5 >"$scratch/budgets.wcmst"
"$native" generate bimodal -n 12 -m 30 | awk 'BEGIN { print "u,v,cost,reliability" }
    $1 == "e" { printf "%s,%s,%s,%.6f\n", $2, $3, $4, 1 - $5 / 70001 }' >"$scratch/reliable.csv"
reliable=("$scratch/reliable.csv" --reliability reliability --min-reliability 0.92 --plain)
for pair in 'x86 arm' 'arm x86'; do
    read -r first second <<<"$pair"
    assert_resumes "$first" "$second" "$scratch/budgets.wcmst"
    assert_resumes "$first" "$second" "${reliable[@]}"
done
echo "ok: checkpoints pass between x86-64 and aarch64"
