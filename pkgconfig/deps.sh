#!/bin/sh
# Installs the Debian or Ubuntu packages that the given make goals need and that are missing.
# Of "a|b" either will do, and the first is the one to install.
set -eu

blas='libopenblas-openmp-dev|libopenblas-pthread-dev'
python='python3-numpy python3-scipy python3-meshio python3-vtk9'

packages_for() {
    case $1 in
    test | coverage) echo g++ gfortran libcunit1-dev python3 ;;
    bench) echo libcunit1-dev ;;
    experiments) echo 'gnuplot-nox|gnuplot-qt|gnuplot-x11' ;;
    guide) echo libcunit1-dev 'gnuplot-nox|gnuplot-qt|gnuplot-x11' ;;
    docs) echo doxygen ;;
    fortran*) echo python3 ;;
    abi*) echo abigail-tools ;;
    distcheck) echo g++ gfortran cmake git ;;
    fuzz*) echo clang libomp-dev libclang-rt-dev ;;
    lint) echo clang-format clang-tidy libomp-dev g++ libcunit1-dev ;;
    deps-ci)
        for goal in test docs abi distcheck fuzz lint; do packages_for $goal; done
        echo "$python" locales libopenblas0-openmp libopenblas0-pthread
        ;;
    esac
}

is_installed() {
    # shellcheck disable=SC2046
    dpkg-query -W -f '${Status}\n' $(echo "$1" | tr '|' ' ') 2>/dev/null | grep -q ' installed$'
}

wanted=$(
    echo gcc libc6-dev pkg-config\|pkgconf libsuitesparse-dev "$blas" libpng-dev
    echo libopenmpi-dev openmpi-bin
    for goal in "$@"; do packages_for "$goal"; done
)
wanted=$(echo "$wanted" | tr ' ' '\n' | sort -u)

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    cat <<TEXT
This is not Debian or Ubuntu, so nothing was installed. backpar needs a C compiler with OpenMP,
SuiteSparse, OpenBLAS, libpng and, if you want it, MPI. On Fedora these are
    gcc pkgconf suitesparse-devel openblas-devel libpng-devel openmpi-devel
Debian's names for all that this goal uses are
    $(echo "$wanted" | sed 's/|.*//' | xargs)
TEXT
    exit 0
fi

missing=$(for package in $wanted; do is_installed "$package" || echo "${package%%|*}"; done | xargs)
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" != 0 ]; then
    sudo=$(command -v sudo) || {
        echo "Some packages are missing. As root, run: apt-get install $missing" >&2
        exit 1
    }
fi
echo "Installing $missing"
# One dead source should not stop us: the installation fails by itself if it was needed.
$sudo apt-get -qq update || true
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends $missing
