# shellcheck shell=bash
# Sourced by the scripts beside it: the Debian packages they need, and the set-up they share.

build_packages=(
    gcc libc6-dev meson ninja-build pkg-config gettext
    libgtk-4-dev libepoxy-dev libjson-glib-dev liblapacke-dev libmd4c-dev
    libxml2-dev libxml2-utils desktop-file-utils gtk-update-icon-cache shared-mime-info
    adwaita-icon-theme fonts-cantarell libgl1-mesa-dri librsvg2-common
)

test_packages=(
    black clang-format clang-tidy flake8 libsisl-dev mold shellcheck
    python3-ezdxf python3-pil python3-pytest python3-pytest-xdist python3-scipy python3-svgelements
    at-spi2-core dbus-x11 python3-gi
    openbox x11-apps xauth xclip xdotool xvfb
    admesh libocct-draw-dev occt-draw
    appstream groff-base libglib2.0-bin
    fonts-dejavu-core librsvg2-bin locales poppler-utils
)

bench_packages=(
    g++ libsisl-dev libocct-foundation-dev libocct-modeling-data-dev libocct-modeling-algorithms-dev
)

# install_missing PACKAGE...
install_missing() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "Without apt nothing is installed. Batten needs what Debian 12 calls: $*" >&2
        return 0
    fi

    local package missing=()
    for package; do
        dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
            grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing ${missing[*]}" >&2
    # One unreachable source fails the update, yet the others may have all that is needed.
    "${apt[@]}" update >&2 || true
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2
}

install_build_packages() {
    install_missing "${build_packages[@]}"
}

install_test_packages() {
    install_missing "${build_packages[@]}" "${test_packages[@]}"
}

install_packaging_packages() {
    install_missing "${build_packages[@]}" dpkg-dev
}

install_bench_packages() {
    install_missing "${build_packages[@]}" "${test_packages[@]}" "${bench_packages[@]}"
}

# configure SOURCE_FOLDER BUILD_FOLDER [MESON_OPTION...]
# A build folder holds absolute paths, so one that was made elsewhere or with other options is
# set up afresh.
configure() {
    local source=$1 build=$2
    shift 2
    local stamp=$build/configured-with wanted="$source $*" wipe=()
    if [[ -f $build/build.ninja && -f $stamp && $(<"$stamp") == "$wanted" ]]; then
        return 0
    fi
    if [[ -f $build/meson-private/coredata.dat ]]; then
        wipe=(--wipe)
    fi
    meson setup "${wipe[@]}" "$@" "$build" "$source" && echo "$wanted" >"$stamp"
}
