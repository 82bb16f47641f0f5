# Snakemake takes these settings unless it is given another profile.
nolock: true  # the workflow has a lock of its own, which a killed run does not leave behind
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy
