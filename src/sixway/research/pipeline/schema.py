"""The config's JSON schema, which `python -m sixway.research.pipeline.schema` prints.

It serves editors and the Snakemake workflow catalogue. The workflow validates with the models.
"""

import json
from typing import Any

from sixway.research.operation.config import Operation
from sixway.research.paper.figure_settings import FigureSettings
from sixway.research.pipeline.study import ConfigFile
from sixway.research.study.settings import Scenario


def config_schema() -> dict[str, Any]:
    """The schema of a config file, in which a scenario has the keys of `Scenario` or is null."""
    schema = ConfigFile.model_json_schema()
    overrides = {
        "type": ["object", "null"],
        "properties": {key: schema["properties"][key] for key in Scenario.model_fields},
        "additionalProperties": False,
    }
    schema["properties"]["scenarios"] = {
        "description": "Each scenario's overrides, by its name; null drops it.",
        "type": ["object", "null"],
        "additionalProperties": overrides,
    }
    for key, model in (("operation", Operation), ("figure", FigureSettings)):
        schema["properties"][key] = model.model_json_schema() | {"type": ["object", "null"]}
    draft = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return draft | schema | {"title": "Sixway's config"}


if __name__ == "__main__":
    print(json.dumps(config_schema(), indent=1))
