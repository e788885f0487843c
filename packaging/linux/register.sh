#!/usr/bin/env bash
# Puts VRSP Desktop in this user's application menu, and lets it open .vrsp files.
#
#     register.sh [PATH-OF-VRSP]
#     register.sh --remove
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/vrsp-desktop.desktop
file_type=$data/mime/packages/vrsp-desktop.xml
icon=$data/icons/hicolor/scalable/apps/vrsp-desktop.svg

first_file() {
    local path
    for path in "$@"; do
        [[ -f $path ]] && realpath -s "$path" && return
    done
    echo "Not found: $*" >&2
    return 1
}

# A desktop entry undoes escapes twice: as a string, then as a quoted argument.
quoted() { sed -e 's/[\\"`$]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g' -e 's/.*/"&"/' <<<"$1"; }

if [[ ${1:-} == --remove ]]; then
    rm -f "$entry" "$file_type" "$icon"
else
    # This script stands either in the standalone program's folder or in a checkout.
    (($#)) || set -- "$here/../vrsp" "$here/../../.venv/bin/vrsp" "$(command -v vrsp || true)"
    program=$(first_file "$@")
    install -Dm644 "$(first_file "$here/icon.svg" "$here/../../resources/icon.svg")" "$icon"
    install -Dm644 "$here/vrsp-desktop.xml" "$file_type"
    mkdir -p "$data/applications"
    { grep -v '^Exec=' "$here/vrsp-desktop.desktop" && echo "Exec=$(quoted "$program") %f"; } >"$entry"
    echo "VRSP Desktop is in the application menu, and opens .vrsp files."
fi

# A desktop without these tools has no caches to refresh.
update-mime-database "$data/mime" >/dev/null 2>&1 || true
update-desktop-database "$data/applications" >/dev/null 2>&1 || true
