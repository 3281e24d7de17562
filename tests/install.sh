#!/bin/bash
# Installs from the source archive and from a git clone into scratch prefixes, and uses each.
set -euo pipefail
unset MAKEFLAGS MAKELEVEL

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "install test: line $LINENO failed: $BASH_COMMAND" >&2' ERR
set -o errtrace

quick_make() {
    make --silent --jobs "$(nproc)" CFLAGS=-O0 "$@"
}

check_programs() {
    local table=(solve "$1/share/wcmst/examples/fibre.csv" --cost price --weight days --budget 150)
    "$1/bin/wcmst" "${table[@]}" --json > alone.json
    grep -Eq "\"cost\": ?${optimum}[,}]" alone.json
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
        mpirun --oversubscribe -np 2 "$1/bin/wcmst" "${table[@]}" --json > ranks.json
    grep -Eq '"ranks": ?2' ranks.json
    grep -Eq "\"cost\": ?${optimum}[,}]" ranks.json
    "$1/bin/wcmst" "${table[@]}" --certificate fibre.proof > /dev/null
    test "$("$1/bin/wcmst-verify" fibre.proof)" = "proven: optimal $optimum"
    "$1/bin/wcmst" --version | grep -Fq "$version"
    test -n "$(find "$1/share/wcmst/slurm" -name '*.sbatch')"
}

check_manual() {
    MANWIDTH=200 LC_ALL=C man --warnings -l "$1/share/man/man1/wcmst.1" > manual.txt 2> warnings.txt
    test ! -s warnings.txt
    for command in solve approx bound rank front generate check export batch; do
        grep -q "wcmst $command" manual.txt
        for flag in $("$1/bin/wcmst" "$command" --help | grep -Eo -e '--[a-z-]+'); do
            grep -Fq -e "$flag" manual.txt
        done
    done
}

# shellcheck disable=SC2046 # pkg-config prints several words
check_libraries() {
    export PKG_CONFIG_PATH=$1/lib/pkgconfig
    local examples=$1/share/wcmst/examples
    test "$(pkg-config --modversion wcmst)" = "$version"
    cc "$examples/plan.c" $(pkg-config --cflags --libs wcmst) -o shared
    cc "$examples/plan.c" $(pkg-config --cflags --static --libs wcmst |
        sed 's/-lwcmst/-l:libwcmst.a/') -o static
    LD_LIBRARY_PATH=$1/lib ./shared "$examples/fibre.csv" price days 150 > shared.txt
    ./static "$examples/fibre.csv" price days 150 | cmp - shared.txt
    grep -Fq "optimal: price $optimum," shared.txt
    awk '/^```/ { file = $0 == "```c" ? "manual" ++count ".c" : ""; next } file { print > file }' \
        "$1/share/wcmst/docs/library.md"
    for example in manual1 manual2; do
        cc -Wall -Werror "$example.c" $(pkg-config --cflags --libs wcmst) -o "$example"
        grep -Fq "/* $(LD_LIBRARY_PATH=$1/lib "./$example") */" "$example.c"
    done
    objdump -p shared > needs.txt
    grep -Eq "NEEDED +libwcmst\.so\.${version%%.*}\$" needs.txt
    test -z "$(ldd "$1/lib/libwcmst.so" | sed -n /libmpi/p)"
    echo '#include <wcmst.h>' | c++ -x c++ -Wall -Wpedantic -Werror -fsyntax-only -I"$1/include" -

    grep -Eo 'wcmst_[a-z_]+\(' "$1/include/wcmst.h" | tr -d '(' | sort -u > declared.txt
    nm --defined-only --extern-only "$1/lib/libwcmst.a" | awk 'NF == 3 { print $3 }' | sort |
        diff - declared.txt
    nm --defined-only --dynamic "$1/lib/libwcmst.so" | awk -F '[ @]' '$2 != "A" { print $3 }' |
        sort | diff - declared.txt
}

# The prefix is staged through DESTDIR, and the source is gone by the time it is used.
check_source() {
    local source=$1 prefix=$scratch/prefix
    quick_make -C "$source" install PREFIX="$prefix" DESTDIR="$scratch/stage"
    test ! -e "$prefix"
    mv "$scratch/stage$prefix" "$prefix"
    mv "$source" "$source.away"
    cd "$(mktemp -d "$scratch/elsewhere.XXXX")"
    check_programs "$prefix"
    check_manual "$prefix"
    check_libraries "$prefix"
    quick_make -C "$source.away" uninstall PREFIX="$prefix"
    test -z "$(find "$prefix" ! -type d)"
    rm -r "$prefix"
    echo "install test: passed for $2"
}

optimum=2864.71 # of examples/fibre.csv within 150 days; GLPK finds the same
quick_make -C "$root" dist BUILD="$scratch/packed"
tar -xzf "$scratch"/packed/wcmst-*.tar.gz -C "$scratch"
unpacked=$(echo "$scratch"/wcmst-*)
version=${unpacked##*wcmst-}

quick_make -C "$unpacked" dist BUILD="$scratch/repacked"
diff <(tar -tzf "$scratch"/packed/*.tar.gz) <(tar -tzf "$scratch"/repacked/*.tar.gz)
if [ -e "$root/.git" ]; then
    git -C "$root" ls-files -z | (cd "$unpacked" && xargs -0 ls > /dev/null)
fi
check_source "$unpacked" "the archive"

if [ -e "$root/.git" ]; then
    git -c advice.detachedHead=false clone --quiet "$root" "$scratch/clone"
    check_source "$scratch/clone" "a git clone"
else
    echo "install test: no git clone, since this is not a repository"
fi
