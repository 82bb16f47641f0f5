"""Rank the compared algorithms, and write the report."""

import json

from sixway.research.benchmark.report import write_comparison
from sixway.research.pipeline.jobs import folders, logged, paths

with logged(snakemake.log):
    tunings = {path.stem: json.loads(path.read_bytes()) for path in paths(snakemake.input.tunings)}
    write_comparison(folders(snakemake.input.results), tunings, *paths(snakemake.output))
