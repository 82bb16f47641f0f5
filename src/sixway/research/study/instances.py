"""The named instances, as a scenario's keys. Changing one would void every result on it."""

from typing import Any

_LARGE_RACK = {"columns": 51, "rows": 34, "levels": 16, "aisle_columns": list(range(1, 47, 5))}

INSTANCES: dict[str, dict[str, Any]] = {
    "paper": {"description": "The paper's 200 goods and rack"},
    "small": {"description": "50 goods", "goods": {"count": 50, "seed": 11}},
    "medium": {"description": "1,000 goods", "goods": {"count": 1000, "seed": 12}},
    "large": {
        "description": "5,000 goods in a rack ten times as large",
        "goods": {"count": 5000, "seed": 13},
        "rack": _LARGE_RACK,
    },
    "skewed": {
        "description": "A few fast movers among many slow ones",
        "goods": {"seed": 14, "skew": 4},
    },
    "heavy-slow": {
        "description": "The heavy goods are the slow ones",
        "goods": {"seed": 15, "correlation": -0.8},
    },
    "nearly-full": {
        "description": "2,100 goods for 2,176 slots",
        "goods": {"count": 2100, "seed": 16},
    },
    "stocked": {
        "description": "200 goods beside 1,200 units of stock",
        "goods": {"seed": 17},
        "random_stock": 1200,
    },
}
