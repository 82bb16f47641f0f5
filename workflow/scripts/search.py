"""Run one algorithm for a range of seeds."""

from pathlib import Path

from sixway.research.pipeline.jobs import logged
from sixway.research.pipeline.searches import write_runs

with logged(snakemake.log):
    write_runs(
        settings=snakemake.params.settings,
        goods=Path(snakemake.input.goods),
        algorithm=snakemake.wildcards.algorithm,
        entry=snakemake.params.entry,
        seeds=range(int(snakemake.wildcards.first), int(snakemake.wildcards.last) + 1),
        out=Path(snakemake.output.batch),
    )
