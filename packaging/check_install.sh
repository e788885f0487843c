#!/usr/bin/env bash
# Installs the program into a clean environment outside the checkout, and tries it there.
#
#     check_install.sh                 from a wheel that is built first
#     check_install.sh git+URL         from anything else that pip takes
#
# PYTHON names the interpreter to try.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_QUIET=1

"${PYTHON:-python3}" -m venv env
if (($# == 0)); then
    env/bin/python -m pip wheel --no-deps --wheel-dir wheel "$root"
    set -- wheel/*.whl
fi
env/bin/python -m pip install "$1"

export QT_QPA_PLATFORM=offscreen VRSP_HOME=$scratch/home
timeout 900 env/bin/python -I "$root/packaging/try_installed.py" "$root/resources" planned.vrsp
env/bin/vrsp check planned.vrsp
for format in xlsx pdf png; do
    env/bin/vrsp export planned.vrsp -o "plan.$format"
done
env/bin/vrsp export planned.vrsp --day -o day.xlsx
env/bin/vrsp import day.xlsx -o imported.vrsp

printf '%s\n' 'Order,Deliver to,Weight (lb)' A1,Hull,900 A2,York,1400 >orders.csv
printf '%s\n' 'Truck,Capacity (lb)' T1,3000 >trucks.csv
env/bin/vrsp import orders.csv trucks.csv --depot Leeds -o towns.vrsp
env/bin/vrsp solve towns.vrsp --time-limit 1 -o towns.vrsp
env/bin/vrsp export towns.vrsp -o drivers.pdf
