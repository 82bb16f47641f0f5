"""Run the notebook of one figure with papermill."""

from pathlib import Path

from sixway.research.pipeline.jobs import folders, logged
from sixway.research.pipeline.notebooks import execute, seen_from

with logged(snakemake.log):
    executed, png = snakemake.output.notebook, Path(snakemake.output.png)
    parameters = {
        "results": seen_from(executed, folders(snakemake.input.results)),
        "png": seen_from(executed, [png]),
        "pdf": seen_from(executed, [png.with_suffix(".pdf")]),
        "look": snakemake.params.look,
    }
    execute(Path(snakemake.input.notebook), Path(executed), parameters)
