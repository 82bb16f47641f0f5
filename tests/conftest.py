import json
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import HealthCheck, settings

from sixway.model.goods import Goods
from sixway.solvers.problem import ProblemData

DATA = Path(__file__).parent / "data"

# Seeded, and without deadlines: a kernel's first call compiles it.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """Values for goods-200.csv and plan-200.csv that were computed apart from Sixway."""
    return json.loads((DATA / "values.json").read_text())


@pytest.fixture(scope="session")
def reference_goods():
    table = pd.read_csv(DATA / "goods-200.csv")
    return Goods(tuple(table.id), table.weight.to_numpy(), table.turnover.to_numpy())


@pytest.fixture(scope="session")
def reference_plan():
    return pd.read_csv(DATA / "plan-200.csv").slot.to_numpy()


@pytest.fixture(scope="session")
def reference_problem(reference_goods):
    return ProblemData(reference_goods)
