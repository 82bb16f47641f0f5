"""Fetch the package that has the real orders."""

from pathlib import Path

from sixway.research.operation.wepastacks import download
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    download(Path(snakemake.output.wheel))
