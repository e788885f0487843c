#!/usr/bin/env bash
# Installs VRSP Desktop into .venv, with the system libraries it needs, and opens its window.
# Arguments go to `vrsp`.
set -eo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/install.sh"

python=$(find_pythons | sed -n 1p)
install_system_packages "$python"
install "$python" "$VENV" .
exec "$VENV/bin/vrsp" "$@"
