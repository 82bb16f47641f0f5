"""Write the report on the real orders."""

from pathlib import Path

from sixway.research.operation.config import Operation
from sixway.research.operation.report import write_report
from sixway.research.pipeline.jobs import folders, logged

with logged(snakemake.log):
    settings = Operation.model_validate_json(snakemake.params.settings)
    write_report(settings, *folders(snakemake.input.results), Path(snakemake.output.markdown))
