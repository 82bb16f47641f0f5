# Snakemake finds this through the link `profiles` beside the Snakefile.
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy
