"""Put the orders away once a day."""

import logging
from pathlib import Path

from sixway.research.operation.config import Operation
from sixway.research.operation.daily import write_routine
from sixway.research.operation.replays import workload_of
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    settings = Operation.model_validate_json(snakemake.params.settings)
    workload = workload_of(settings)
    logging.getLogger("sixway").setLevel(logging.WARNING)  # or each day's files would be described
    write_routine(snakemake.wildcards.routine, workload, settings, Path(snakemake.output.table))
