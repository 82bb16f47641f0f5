"""What Snakemake needs: the jobs' steps, their files and resources, and resuming a run."""
