"""A scenario's goods and settings, as the workflow writes them beside its results."""

import json
from pathlib import Path

from ruamel.yaml import YAML

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file


def write_goods(source: str, key: str, path: Path) -> None:
    """Draw or read the goods that `source` describes in JSON. They must be those of the key."""
    # These bring pandas, for which the other job here need not wait.
    from sixway.base.files.csv_output import write_csv
    from sixway.model.goods_table import goods_table
    from sixway.research.study.identity import digest_of_goods
    from sixway.research.study.settings import GoodsSource

    goods = GoodsSource.model_validate_json(source).load()
    if digest_of_goods(goods) != key:
        raise InputError("the goods have changed since the workflow started; run it again")
    write_csv(goods_table(goods), path)


def write_record(settings: str, versions: dict[str, str], goods: Path, folder: Path) -> None:
    """Write goods.csv, and config.yaml with the versions that the scenario's runs are made with."""
    with whole_file(folder / "goods.csv") as draft:
        draft.write_bytes(goods.read_bytes())
    with whole_file(folder / "config.yaml") as draft:
        YAML().dump(json.loads(settings) | {"versions": versions}, draft)
