#!/bin/bash
# Builds as other sites must: with MPICH, with another METIS, and without a dependency.
# sites.sh BUILD, from the project's root. The objects of BUILD are reused where they can be.
set -Eeuo pipefail
unset MAKEFLAGS MAKELEVEL
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "build test: line $LINENO failed: $BASH_COMMAND" >&2' ERR
site=$scratch/build
solve=(solve --generate outliers -n 60 --resources 3 --json --quiet)
cost() { grep -m 1 -o '"cost": [0-9]*'; }
optimum=$("$1/wcmst" "${solve[@]}" | cost)
build() { make --silent --jobs "$(nproc)" BUILD="$site" "$@"; }

assert_one_line() {
    local cause=$1
    shift
    rm -rf "$site"
    if build "$@" 2>"$scratch/errors"; then false; fi
    [[ $(wc -l <"$scratch/errors") == 1 ]]
    grep -q -- "$cause" "$scratch/errors"
}

mkdir "$scratch/lacking"
echo '#include <absent/metis.h>' >"$scratch/lacking/metis.h"
assert_one_line 'libmetis.*No such file.*libmetis-dev' CPPFLAGS="-I$scratch/lacking"
assert_one_line 'cannot find -labsent' METIS_LIBS=-labsent
assert_one_line 'MPI through absent-cc.*not found' MPICC=absent-cc "$site/mpi/transport.o"
echo "ok: a missing dependency gives one line"

# Before glibc 2.34 the functions of threads are in a library of their own.
build --dry-run all library test-programs >"$scratch/commands"
sed -z 's/\\\n//g' "$scratch/commands" | grep -e '-lmetis' >"$scratch/links"
if grep -v -e -pthread "$scratch/links"; then false; fi
echo "ok: every program and library links with -pthread"

if grep -e -liconv "$scratch/links"; then false; fi
mkdir "$scratch/gnu"
printf '#define iconv_open libiconv_open\n#include_next <iconv.h>\n' >"$scratch/gnu/iconv.h"
build --dry-run all CPPFLAGS="-I$scratch/gnu" >"$scratch/commands"
grep -q -e -liconv "$scratch/commands"
echo "ok: GNU libiconv is linked where its header is found, and only there"

rm -rf "$site"
mkdir "$site"
(cd "$1" && find . -maxdepth 1 \( -name cli -o -name jobs -o -name lib -o -name mpi -o -name src \
    -o -name partition \) -exec cp -a -t "$site" {} +)
build all MPICC=mpicc.mpich
build all
[[ $(ldd "$site/wcmst-mpi") == *libmpich* ]]
HYDRA_IFACE=lo UCX_TLS=self,sm timeout 120 mpiexec.mpich -hosts 127.0.0.1 -n 3 "$site/wcmst" \
    "${solve[@]}" >"$scratch/result"
grep -q '"ranks": 3' "$scratch/result"
[[ $(cost <"$scratch/result") == "$optimum" ]]
echo "ok: a build with MPICH runs on three ranks, and the build folder remembers it"

# Each MPI under the other's launcher starts copies, which must refuse.
assert_refused() {
    local status=0
    timeout 120 "$@" "${solve[@]}" >"$scratch/result" 2>"$scratch/errors" || status=$?
    [[ $status == 2 && ! -s $scratch/result ]]
    grep -q 'MPI joined only 1' "$scratch/errors"
}
export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl=self OMPI_MCA_pml=ob1 UCX_TLS=self,sm
export OMPI_MCA_ess_singleton_isolated=1 HYDRA_IFACE=lo
assert_refused mpiexec.mpich -hosts 127.0.0.1 -n 2 "$1/wcmst"
assert_refused mpirun --allow-run-as-root --oversubscribe -n 2 "$site/wcmst"
echo "ok: a launcher of another MPI is refused"

other=$scratch/metis
mkdir "$other"
system_header=$(echo '#include <metis.h>' | cc -M -x c - | grep -o '[^ ]*/metis.h')
sed -E 's/(define (IDX|REAL)TYPEWIDTH) 32/\1 64/' "$system_header" >"$other/metis.h"
cc -shared -fPIC -I"$other" -DGKLIB tests/builds/wide_metis.c -o "$other/libGKlib.so" -ldl \
    -DNARROW_METIS="\"$(realpath "$(cc -print-file-name=libmetis.so)")\""
cc -shared -fPIC -I"$other" tests/builds/wide_metis.c -o "$other/libmetis.so"
touch --date=@0 "$site"/partition/*.o
build all "$site/tests/test_partition" CPPFLAGS="-I$other" LDFLAGS="-L$other -Wl,-rpath,$other"
[[ $(ldd "$site/wcmst") == *libGKlib* ]]
"$site/tests/test_partition"
[[ $("$site/wcmst" "${solve[@]}" | cost) == "$optimum" ]]
echo "ok: a METIS with 64-bit numbers and a separate GKlib works"
