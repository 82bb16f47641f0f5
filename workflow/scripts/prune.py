"""Delete the runs that newer ones have replaced."""

import shutil

from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    for path in paths(snakemake.params.unused):
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
