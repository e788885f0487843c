# Sourced by start.sh and test.sh. Installs what is missing, and nothing when all is there.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VENV=$ROOT/.venv

# What Qt's wheels link to but do not bring, as library=Debian package. Libraries are looked for
# by file, since the packages that hold them are renamed from one release to the next.
QT_LIBRARIES=(
    libEGL.so.1=libegl1
    libGL.so.1=libgl1
    libX11-xcb.so.1=libx11-xcb1
    libbrotlidec.so.1=libbrotli1
    libdbus-1.so.3=libdbus-1-3
    libfontconfig.so.1=libfontconfig1
    libglib-2.0.so.0=libglib2.0-0
    libgssapi_krb5.so.2=libgssapi-krb5-2
    libwayland-cursor.so.0=libwayland-cursor0
    libxcb-cursor.so.0=libxcb-cursor0
    libxcb-icccm.so.4=libxcb-icccm4
    libxcb-image.so.0=libxcb-image0
    libxcb-keysyms.so.1=libxcb-keysyms1
    libxcb-randr.so.0=libxcb-randr0
    libxcb-render-util.so.0=libxcb-render-util0
    libxcb-shape.so.0=libxcb-shape0
    libxcb-sync.so.1=libxcb-sync1
    libxcb-xfixes.so.0=libxcb-xfixes0
    libxcb-xkb.so.1=libxcb-xkb1
    libxkbcommon-x11.so.0=libxkbcommon-x11-0
)

say() { printf '%s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

# The interpreters that can run the program, newest first. PYTHON names the only one to use.
find_pythons() {
    local name found
    local names=(python3 python3.{11,12,13} "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.1[1-3]*/bin/python)
    [[ -z $PYTHON ]] || names=("$PYTHON")
    # One that is newer than those that are tested comes last.
    found=$(for name in "${names[@]}"; do
        "$name" -c 'import sys; v = sys.version_info
if v >= (3, 11): print(v.minor * (v < (3, 14)), sys.executable)' 2>/dev/null || true
    done | sort -surn -k1,1 | cut -d' ' -f2-)
    if [[ -z $found ]]; then
        say "VRSP Desktop needs Python 3.11 or newer. Install it, or name it: PYTHON=/path/to/python"
        return 1
    fi
    echo "$found"
}

version_of() { "$1" -c 'import sys; print("%d.%d" % sys.version_info[:2])' 2>/dev/null; }

# Packages without which nothing runs.
needed_packages() {
    local python=$1 known entry
    known=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p)
    for entry in "${QT_LIBRARIES[@]}"; do
        [[ $known == *"${entry%=*} "* ]] || echo "${entry#*=}"
    done
    if ! "$python" -c 'import ensurepip' 2>/dev/null; then
        echo "python$(version_of "$python")-venv"
    fi
}

# Packages that the program starts without: a font with Hangul, and the given tool=package pairs.
wanted_packages() {
    local entry
    [[ -n $(fc-list :lang=ko 2>/dev/null) ]] || printf '%s\n' fontconfig fonts-noto-cjk
    for entry in "$@"; do
        has "${entry%=*}" || echo "${entry#*=}"
    done
}

apt_install() {
    local as_root=()
    if [[ $EUID != 0 ]]; then
        # sudo may ask for a password only where someone can answer.
        has sudo && { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; } || return 1
        as_root=(sudo)
    fi
    say "Installing system packages: $*"
    # One unreachable source fails the update, though the others may be all that is needed.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=120 "$@" >/dev/null
}

install_system_packages() {
    has apt-get || return 0
    local python=$1 needed wanted
    shift
    needed=($(needed_packages "$python"))
    wanted=($(wanted_packages "$@"))
    local missing=("${needed[@]}" "${wanted[@]}")
    if ((${#missing[@]})) && ! apt_install "${missing[@]}"; then
        say "Some system packages are missing. Run this line, then start again:"
        say "    sudo apt-get update && sudo apt-get install -y ${missing[*]}"
        ((${#needed[@]} == 0))
    fi
}

# install PYTHON FOLDER TARGET, where TARGET is what pip is given: "." or ".[test]".
install() {
    local python=$1 venv=$2 target=$3 stamp
    if [[ $(version_of "$venv/bin/python") != "$(version_of "$python")" || ! -e $venv/bin/pip ]]; then
        "$python" -m venv --clear "$venv"
    fi
    stamp="$target $ROOT $(cksum <"$ROOT/pyproject.toml")"
    if ! grep -qxF "$stamp" "$venv/installed" 2>/dev/null; then
        say "Installing Python packages into $venv (a minute or two, once)"
        (cd "$ROOT" && "$venv/bin/python" -m pip install -q --disable-pip-version-check -e "$target")
        # pip leaves bytecode for the libraries, but not for a project that stays where it is.
        "$venv/bin/python" -m compileall -q "$ROOT/vrsp_desktop"
        echo "$stamp" >>"$venv/installed"
    fi
}
