"""What Chen, Yang and Bao (2025) report."""

import pandas as pd

from sixway.model.weights import OBJECTIVES
from sixway.research.study.settings import PAPERS_ALGORITHMS
from sixway.solvers.table import SOLVERS

NAMES = {name: SOLVERS[name].label for name in PAPERS_ALGORITHMS}

TABLE_5 = pd.DataFrame(
    [
        [897.19, 13671.83, 9.25, 0.99],
        [459.06, 15930.80, 15.82, 3.83],
        [1286.63, 6168.40, 48.57, 1.03],
        [1426.11, 21740.12, 0.50, 2.76],
        [1436.28, 22721.45, 5.50, 0.00],
    ],
    index=PAPERS_ALGORITHMS,
    columns=OBJECTIVES,
)
GOODS, RUNS = 200, 30

# The paper gives no random plan, but calls the plans of the two balancing GAs nearly random (§5.2).
# They stand in for one on the objectives that they ignore.
NEAR_RANDOM = pd.DataFrame(
    [[name in ("ga-f3", "ga-f4") and name != f"ga-{f}" for f in OBJECTIVES] for name in NAMES],
    index=PAPERS_ALGORITHMS,
    columns=OBJECTIVES,
)
RANDOM_PLAN = TABLE_5[NEAR_RANDOM].mean()

SAME_SCALE = 2.0
"""A value is on the published one's scale if they are within this factor of each other."""
