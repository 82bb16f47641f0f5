#!/usr/bin/env bash
# Usage: wheel.sh PYTHON UV...
# Builds the wheel and uses it as its users would: outside the checkout, from an install that cannot
# be written to. It does so with the pinned versions of its dependencies, and again with the lowest
# that pyproject.toml declares. The newest versions, which pip brings, must read each format.
set -euo pipefail
python=$1 uv=("${@:2}") checkout=$PWD versions=pinned
fail() { echo "The wheel check failed, with the $versions versions: $1" >&2 && exit 1; }

work=$(mktemp -d)
trap 'chmod -R u+w "$work" && rm -r "$work"' EXIT
user=(env)
((EUID != 0)) || user=(setpriv --inh-caps=-dac_override --bounding-set=-dac_override)
# The first run must compile, so the caller's cache serves only if it is a new one.
[[ -n ${NUMBA_CACHE_DIR:-} && ! -e $NUMBA_CACHE_DIR/sixway ]] || export NUMBA_CACHE_DIR=$work/cache

install() {
    venv="$work/read-only install, $versions"
    "${uv[@]}" venv --python "$python" "$venv"
    local into=(pip install --python "$venv/bin/python" --link-mode copy)
    "${uv[@]}" "${into[@]}" --requirement pyproject.toml "$@"
    "${uv[@]}" "${into[@]}" --no-deps "$work"/dist/*.whl
    chmod -R a-w "$venv"
}

sixway() {
    "${user[@]}" "$venv/bin/sixway" "$@" >printed 2>notes || fail "sixway $*: $(cat notes)"
}

read_each_format() {
    local file
    for file in goods.csv cp1251.csv calc.ods old.xls html.xls grouped.xlsx strict.xlsx; do
        sixway inspect "$checkout/tests/data/exports/$file"
    done
}

use() (
    mkdir "$work/$versions" && cd "$work/$versions"
    unset PYTHONPATH PYTHONDONTWRITEBYTECODE
    export PYTHONPYCACHEPREFIX=$work/bytecode
    ! "${user[@]}" touch "$venv/probe" 2>/dev/null || fail "the install can be written to"

    read_each_format
    sixway --help
    sixway solve --help
    sixway generate --goods 40 --out goods.csv
    sixway solve goods.csv --out first
    grep -q Compiling notes || fail "the first run did not say that it was compiling"
    sixway solve goods.csv --out second
    ! grep -q Compiling notes || fail "the second run compiled again"
    for file in plan.csv front.csv front-plans.csv summary.json report.html plan.xlsx; do
        [[ -s first/$file ]] || fail "there is no $file"
    done
    cmp first/plan.csv second/plan.csv
    sixway verify first
    sixway verify "$checkout/tests/release/stored/0.1.0/certified"

    # Lanes, a workbook as stock, and an id that the workbook has to escape.
    printf 'lanes: y\nlevels: 2\nmap: |\n  ..#..\n  .....\n  .....\n  L+++L\n' >rack.yaml
    printf 'id,weight,turnover,quantity\n_x0041_,500,0.9,4\n007,90,0.1,2\n' >articles.csv
    sixway solve articles.csv --rack rack.yaml --out monday
    sixway solve articles.csv --rack rack.yaml --stock monday/plan.xlsx --out tuesday
    sixway pick tuesday --plan 2 --out picked
    sixway verify picked
    grep -q _x0041_ picked/stock-used.csv || fail "an id was misread from the workbook"

    cp -r "$checkout/examples" .
    sixway solve examples/delivery.csv --items examples/items.csv --orders examples/history.csv \
        --stock examples/stock.csv --rack examples/rack.yaml --out guide
    sixway put-away examples/delivery.csv --items examples/items.csv --orders examples/orders.csv \
        --stock examples/stock.csv --rack examples/rack.yaml --out daily
    sixway retrieve examples/picks.csv --stock daily/stock.csv --rack examples/rack.yaml --out picks
    sixway simulate examples/orders.csv --rack examples/rack.yaml --items examples/items.csv \
        --since 2025-02-03 --until 2025-02-05 --shuttles 1 --out operation

    local command heavy='\| +(snakemake|jupyter_client|papermill|matplotlib|scipy\.stats)$'
    for command in --help "solve goods.csv --out third" "put-away articles.csv --rack rack.yaml --out fourth"; do
        PYTHONPROFILEIMPORTTIME=1 sixway $command
        grep -qE '\| +typer$' notes || fail "no imports were listed"
        ! grep -E "$heavy" notes || fail "sixway $command imports the workflow's packages"
    done

    mkdir home empty
    local small=(--out paper --configfile config/small.yaml)
    (cd empty && HOME=$OLDPWD/home sixway reproduce archive "${small[@]}" -- --config batch_size=4)
    for file in table5.md figures/fig{1..9}.png; do
        [[ -s empty/paper/reports/$file ]] || fail "reproduce made no $file"
    done
    [[ $(echo empty/* $(ls -A home)) == "empty/notes empty/paper empty/printed" ]] ||
        fail "reproduce wrote outside its folder: $(ls -A empty home)"
    "$venv/bin/python" -m zipfile --extract empty/paper/archive.zip unpacked
    sixway verify unpacked

    local package=("$venv"/lib/*/site-packages/sixway) edited
    for edited in reading/tables/vocabulary/nl.toml reading/inputs/goods.py research/plots/style.py \
        project/workflow/profiles/slurm/config.yaml; do
        chmod u+w "$package/$edited" && echo "# edited" >>"$package/$edited"
    done
    (cd empty && sixway reproduce "${small[@]}" -- --config batch_size=4 --dry-run)
    [[ $(cat empty/{printed,notes} | grep -oP 'rule \K\w+(?=:$)' | sort | xargs) == \
        "$(echo choice fig{1..9} paper spread)" ]] || fail "an edit repeats more than the figures"

    "$venv/bin/python" -c 'import sixway; sixway.benchmark({"paper": "de-nsga3"}, seeds=1)'
    echo "The wheel check passed with the $versions versions."
)

"${uv[@]}" build --python "$python" --out-dir "$work/dist"
# Each mostly keeps one core busy, so they run side by side.
(
    versions=lowest
    export NUMBA_CACHE_DIR=$work/cache-lowest
    # Exactly the declared bounds, so that one which cannot be installed is not passed over.
    install $(grep -oP '^    "\K[\w.-]+>=[\d.]+' pyproject.toml | sed 's/>=/==/')
    use
) &
lowest=$!
(
    install --constraint requirements.txt
    use
) &
pinned=$!
(
    versions=newest
    install
    mkdir "$work/$versions" && cd "$work/$versions"
    PYTHONWARNINGS=error::DeprecationWarning,error::FutureWarning read_each_format
) &
newest=$!
failed=0
for check in "$lowest" "$pinned" "$newest"; do wait "$check" || failed=1; done
exit "$failed"
