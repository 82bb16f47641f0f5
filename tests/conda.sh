#!/usr/bin/env bash
# Builds environment.yml with micromamba, in a copy of the checkout, and runs the small config there.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/project"
git ls-files -z --cached --others --exclude-standard | tar --null --files-from - --create |
    tar --extract --directory "$work/project"
cd "$work/project"
rm -r reports/table5.md reports/figures

export MAMBA_ROOT_PREFIX=$work/mamba
micromamba create --yes --quiet --file environment.yml
micromamba run --name sixway jupyter lab --version
micromamba run --name sixway snakemake --cores all --configfile config/small.yaml
for file in table5.md figures/fig{1..9}.png; do
    [[ -s reports/$file ]] || { echo "The conda check failed: there is no $file" >&2 && exit 1; }
done
echo "The conda check passed."
