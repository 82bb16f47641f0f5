#!/usr/bin/env bash
# Usage: wheel.sh PYTHON UV...
# Builds the wheel and uses it as an engineer would: outside the checkout, without the workflow's
# packages, from an install that cannot be written to.
set -euo pipefail
python=$1 uv=("${@:2}")
fail() { echo "The wheel check failed: $1" >&2 && exit 1; }

work=$(mktemp -d)
trap 'chmod -R u+w "$work" && rm -r "$work"' EXIT
venv="$work/read-only install"
cache=$work/cache
# The first run must compile, so the caller's cache serves only if it is a new one.
[[ -z ${NUMBA_CACHE_DIR:-} || -e $NUMBA_CACHE_DIR/sixway ]] || cache=$NUMBA_CACHE_DIR

"${uv[@]}" build --python "$python" --out-dir "$work/dist"
"${uv[@]}" venv --python "$python" "$venv"
"${uv[@]}" pip install --python "$venv/bin/python" --link-mode copy \
    --constraint requirements.txt "$work"/dist/*.whl
chmod -R a-w "$venv"

cd "$work"
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
export NUMBA_CACHE_DIR=$cache PYTHONPYCACHEPREFIX=$work/bytecode
user=(env)
((EUID != 0)) || user=(setpriv --inh-caps=-dac_override --bounding-set=-dac_override)
! "${user[@]}" touch "$venv/probe" 2>/dev/null || fail "the install can be written to"
for package in snakemake jupyter_client papermill matplotlib scipy; do
    ! "$venv/bin/python" -c "import $package" 2>/dev/null || fail "it brings $package"
done

sixway() { "${user[@]}" "$venv/bin/sixway" "$@"; }
solve() { sixway solve goods.csv --out "$1" 2>"$1.notes" || fail "$(cat "$1.notes")"; }
sixway generate --goods 40 --out goods.csv
solve first
solve second >/dev/null
grep -q Compiling first.notes || fail "the first run did not say that it was compiling"
! grep -q Compiling second.notes || fail "the second run compiled again"
for file in plan.csv front.csv front-plans.csv summary.json report.html plan.xlsx; do
    [[ -s first/$file ]] || fail "there is no $file"
done
cmp first/plan.csv second/plan.csv
sixway verify first
echo "The wheel check passed."
