"""Rank the compared algorithms, and write the report."""

import json

from sixway.research.benchmark.report import write_comparison
from sixway.research.pipeline.jobs import folders, logged, paths

with logged(snakemake.log):
    tunings = {path.stem: json.loads(path.read_bytes()) for path in paths(snakemake.input.tunings)}
    results, proposed = folders(snakemake.input.results), snakemake.params.proposed
    write_comparison(results, tunings, proposed, *paths(snakemake.output))
