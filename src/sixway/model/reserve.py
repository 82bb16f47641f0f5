"""The reserve: what the lanes that a plan opens would be worth to goods that are still to come."""

import numpy as np

from sixway.base.arrays import Cells, Floats


def slot_worth(time: Floats, slots: Cells, turnover: Floats) -> Floats:
    """ρ by cell number: what the stock, fastest nearest in `slots`, loses if it gives one up."""
    nearest_first = slots[np.argsort(time[slots], kind="stable")]
    fastest_first = np.zeros(len(slots))
    fastest_first[: len(turnover)] = np.sort(turnover)[::-1][: len(slots)]
    losses = fastest_first[1:] * np.diff(time[nearest_first])
    worth = np.zeros(len(time))
    worth[nearest_first[:-1]] = losses[::-1].cumsum()[::-1]
    return worth
