"""A scenario's folder of results, without the workflow."""

from sixway.base.files.csv_output import write_csv
from sixway.model.goods_table import goods_table
from sixway.research.pipeline.keys import versions
from sixway.research.pipeline.records import write_record


def record(scenario, folder):
    """Write its goods.csv and its config.yaml."""
    write_csv(goods_table(scenario.goods.load()), folder / "goods.csv")
    settings = scenario.model_copy(update={"rack": scenario.load_rack()}).model_dump_json()
    write_record(settings, versions(), folder / "goods.csv", folder)
