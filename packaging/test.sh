#!/usr/bin/env bash
# Installs the program and its test tools, then runs every check and test. The tests run on the
# newest Python that this machine has, in .venv, and again on the oldest, in .venv-oldest.
set -eo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/install.sh"

pythons=$(find_pythons)
newest=$(head -n 1 <<<"$pythons")
oldest=$(tail -n 1 <<<"$pythons")
install_system_packages "$newest" pdftotext=poppler-utils localc=libreoffice-calc
install "$newest" "$VENV" ".[test]"
cd "$ROOT"

export VRSP_TEST_EXTRACT=$VENV/Helsinki.osm.pbf
[[ -e $VRSP_TEST_EXTRACT ]] || "$VENV/bin/python" packaging/fetch_test_extract.py "$VRSP_TEST_EXTRACT"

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
check env PYTHON="$newest" bash packaging/check_install.sh
tests=(-m pytest -q -ra -n auto --dist worksteal --fail-on-skip)
check "$VENV/bin/python" "${tests[@]}"
if [[ $oldest != "$newest" ]]; then
    install_system_packages "$oldest"
    install "$oldest" "$VENV-oldest" ".[test]"
    check "$VENV-oldest/bin/python" "${tests[@]}"
fi

if ((${#failed[@]})); then
    printf 'Failed: %s\n' "${failed[@]}" >&2
    exit 1
fi
