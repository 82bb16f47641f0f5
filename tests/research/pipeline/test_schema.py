import json

import jsonschema
import pytest
import yaml

from sixway.research.pipeline.schema import config_schema
from tests.checkout import ROOT

EXPORTED = json.loads((ROOT / "workflow/schemas/config.schema.json").read_bytes())


def test_the_exported_schema_is_the_models():
    renew = "python -m sixway.research.pipeline.schema > workflow/schemas/config.schema.json"
    assert config_schema() == EXPORTED, f"run: {renew}"


@pytest.mark.parametrize("name", ["config.yaml", "scenarios.yaml", "small.yaml"])
def test_the_schema_accepts_the_shipped_configs(name):
    jsonschema.validate(yaml.safe_load((ROOT / "config" / name).read_bytes()), EXPORTED)


@pytest.mark.parametrize(
    "config",
    [
        {"seed": 3},
        {"operation": {"shuttles": 0}},
        {"de": {"f_max": 2}},
        {"reading": {"aisle_per": "row"}},
        {"scenarios": {"mine": {"batch_size": 1}}},
        {"scenarios": {"mine": {"rack": {"level": 3}}}},
    ],
)
def test_the_schema_refuses_what_the_workflow_refuses(config):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(config, EXPORTED)
