"""Judge the claims, and write the article and its appendix."""

from pathlib import Path

from sixway.research.paper.report import write_report
from sixway.research.pipeline.jobs import folders, logged

with logged(snakemake.log):
    multiverse = Path(snakemake.input.multiverse).parent
    write_report(folders(snakemake.input.results), multiverse, Path(snakemake.output.markdown))
