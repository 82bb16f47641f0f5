"""The workflow's first jobs, run in this process and in the current folder."""

from pathlib import Path

from sixway.base.files.csv_output import write_csv
from sixway.research.paper.multiverse.design import Design, write_design
from sixway.research.paper.multiverse.judging import judged, write_table
from sixway.research.paper.multiverse.searches import write_plans, write_tuning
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
            settings, entry = plan.settings(owner, algorithm), plan.study.entry(algorithm)
            write_runs(
                settings, Path(plan.goods_file(owner)), algorithm, entry, seeds_in(path), path
            )
    return paths


def make_multiverse(plan, folder=Path("results/multiverse")):
    """Run each job of the multiverse, but for tunings that are at hand. Return its folder."""
    write_design(plan.multiverse, folder)
    for budget in plan.multiverse.budgets:
        if not (path := folder / f"tuning/{budget.generations}x{budget.population}.json").exists():
            write_tuning(budget, path)
    for part in plan.multiverse.parts:
        write_plans(folder, part, folder / f"plans/{part}.npz")
        write_csv(judged(folder, Design.read(folder), part), folder / f"verdicts/{part}.csv")
    write_table(folder.glob("verdicts/*.csv"), folder / "multiverse.csv")
    return folder
