"""Run DE-NSGA-III over a grid of F and CR."""

from pathlib import Path

from sixway.research.paper.sensitivity import write_sensitivity
from sixway.research.pipeline.jobs import logged
from sixway.research.study.settings import SensitivityGrid

with logged(snakemake.log):
    grid = SensitivityGrid.model_validate_json(snakemake.params.grid)
    write_sensitivity(Path(snakemake.input.settings).parent, grid)
