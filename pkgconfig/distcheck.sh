#!/bin/bash
# distcheck.sh TARBALL   installs from the tarball and from a clone of HEAD, outside the checkout,
# and uses each installation as a user would. `make distcheck` sets CC, CXX, FC and LAUNCH.
set -euo pipefail

tarball=$(realpath "$1")
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export OMP_WAIT_POLICY=passive

fail() {
    echo "distcheck: $1" >&2
    exit 1
}

quietly() {
    "$@" >"$work/log" 2>&1 || { cat "$work/log" && fail "this failed: $*"; }
}

# run_example 'COMPILER AND FILES' 'OPTIONS OF PKG-CONFIG' [LAUNCHER...]
# pkg-config escapes the spaces in paths, which a shell must then read again.
run_example() {
    quietly eval "$1 $(eval pkg-config --cflags --libs "$2") -lm -o example"
    quietly "${@:3}" ./example
}

use_pkg_config() {
    local source
    quietly "$FC" -c "$(eval echo "$(pkg-config --variable=fortran_module backpar)")"
    for source in *.c *.cpp *.f90; do
        case $source in
        distributed.*) ;;
        *.c) run_example "$CC $source" backpar ;;
        *.cpp) run_example "$CXX $source" backpar ;;
        *.f90) run_example "$FC $source backpar.o" backpar ;;
        esac
    done
    if pkg-config --exists backpar-mpi; then
        read -ra launcher <<<"$LAUNCH -n 2"
        quietly mpifort -c "$prefix/include/backpar_mpi.f90"
        run_example "$CC distributed.c" backpar-mpi "${launcher[@]}"
        run_example "mpifort distributed.f90 backpar_mpi.o backpar.o" backpar-mpi "${launcher[@]}"
    fi
}

use_the_static_library() {
    local flags
    flags=$(pkg-config --static --cflags --libs backpar)
    quietly eval "$CC first.c ${flags/-lbackpar/-l:libbackpar.a} -o example"
    ! readelf --dynamic example | grep -q 'NEEDED.*libbackpar' || fail 'the link was not static'
    quietly ./example
}

use_cmake() {
    quietly cmake -S . -B cmake -DCMAKE_PREFIX_PATH="$prefix"
    quietly cmake --build cmake
    for program in first first_static first_f90 handles; do quietly cmake/$program; done
}

use_the_command() {
    printf '20,21,20\n21,24,21\n20,21,20\n' >end.csv
    quietly "$prefix/bin/backpar" solve end.csv --duration 0.1 -o start.csv
    [ "$(wc -l <start.csv)" = 3 ] || fail 'the command wrote no grid'
}

# The sources are out of the way while the installation is in use. Optimisation is tested elsewhere.
check() {
    local sources=$1 prefix=$2
    shift 2
    quietly make -C "$sources" install BUILD=.build CFLAGS=-O0 PREFIX="$prefix" DESTDIR="$work/stage"
    mv "$work/stage$prefix" "$prefix"
    cp -r "$sources/docs/examples" "$work/user"
    mv "$sources" "$work/away"
    (
        cd "$work/user"
        export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
        for use in "$@"; do $use; done
    )
    quietly make -C "$work/away" uninstall PREFIX="$prefix"
    [ -z "$(find "$prefix" ! -type d)" ] || fail "uninstall left files in $prefix"
    rm -rf "$work/away" "$work/user"
}

tar -xzf "$tarball" -C "$work"
check "$work/$(basename "$tarball" .tar.gz)" "$work/prefix" \
    use_pkg_config use_the_static_library use_cmake use_the_command
echo 'The tarball installs, and its examples and command run'

if [ -e .git ]; then
    quietly git clone "file://$checkout" "$work/clone"
    check "$work/clone" "$work/a prefix" use_pkg_config use_the_static_library use_the_command
    echo 'A clone installs, and its examples and command run'
fi
