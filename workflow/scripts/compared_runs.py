"""Measure the compared runs on one instance."""

from pathlib import Path

from sixway.research.benchmark.measures import write_measures, write_sweeps
from sixway.research.pipeline.jobs import folders, logged, paths
from sixway.research.pipeline.searches import posed
from sixway.research.study.scenario import open_scenario

with logged(snakemake.log):
    folder, [out] = Path(snakemake.input.settings).parent, folders(snakemake.output)
    scenario, plain = open_scenario(folder)
    write_measures(folder, scenario, posed(scenario, plain), paths(snakemake.input.batches), out)
    write_sweeps(snakemake.params.sweeps, out)
