"""The workflow's first jobs, run in this process and in the current folder."""

from pathlib import Path

from sixway.research.pipeline.keys import versions
from sixway.research.pipeline.records import write_goods, write_record
from sixway.research.pipeline.searches import write_runs
from sixway.research.study.seeds import seeds_in


def make_runs(plan, name, batches):
    """Record a scenario, and make those of the batches that are missing. Return their paths."""
    goods, paths = Path(plan.goods_file(name)), [Path(path) for path in batches]
    write_goods(plan.study[name].goods.model_dump_json(), goods.stem.removeprefix("goods-"), goods)
    write_record(plan.whole_settings(name), versions("pandas"), goods, Path("results", name))
    for path in paths:
        owner, algorithm = path.parts[1], path.parts[3]
        if not path.exists():
            settings = plan.settings(owner, algorithm)
            write_runs(settings, Path(plan.goods_file(owner)), algorithm, "", seeds_in(path), path)
    return paths
