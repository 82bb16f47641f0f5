# snakemake --workflow-profile workflow/profiles/slurm; docs/cluster.md has the details.
executor: slurm
jobs: 100  # in the queue at once
local-cores: 2  # for the trivial rules, on the host that runs Snakemake

# Yours to set, here or on the command line. Unset, the cluster's defaults apply.
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition

retries: 2  # each asks for more memory and time
keep-going: true
nolock: true  # the workflow has a lock of its own
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy
latency-wait: 60  # a network disk may show a new file late

# squeue works with and without accounting; without it, sacct is waited on for ever.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 5
seconds-between-status-checks: 5
# One shell fewer between --config and the job.
slurm-pass-command-as-script: true
