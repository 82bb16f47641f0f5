"""List a scenario's runs and plans, and work out its Table 5."""

from pathlib import Path

from sixway.research.paper.tables import write_tables
from sixway.research.pipeline.jobs import logged, paths
from sixway.research.study.scenario import open_scenario

with logged(snakemake.log):
    folder = Path(snakemake.input.settings).parent
    write_tables(open_scenario(folder)[1], paths(snakemake.input.batches), folder)
