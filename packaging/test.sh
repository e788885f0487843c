#!/usr/bin/env bash
# Installs the program and its test tools into .venv, then runs every check and test.
set -eo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/install.sh"

install ".[test]" pdftotext=poppler-utils
cd "$ROOT"

# A check that fails does not hide the results of those after it.
failed=()
check() {
    say "== $*"
    PATH=$VENV/bin:$PATH "$@" || failed+=("$*")
}
check ruff check
check ruff format --check
check mypy
check lint-imports --no-logo
check bash packaging/check_install.sh
check pytest -q -ra

if ((${#failed[@]})); then
    printf 'Failed: %s\n' "${failed[@]}" >&2
    exit 1
fi
