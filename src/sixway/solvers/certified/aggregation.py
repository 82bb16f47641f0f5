"""A large problem aggregated into a small one, on which good multipliers are quick to find."""

import numpy as np

from sixway.model.objectives import Tables


def aggregate(tables: Tables, factor: int) -> Tables:
    """A problem with one good and one slot for every `factor`, each counting `factor` times.

    Its objectives are near those of the full problem, so multipliers carry over unchanged.
    """
    count = len(tables.weight) // factor
    # Goods that are alike become neighbours: strips of similar weight, each sorted by turnover.
    strip = tables.weight.argsort(kind="stable").argsort() // (factor * int(np.sqrt(count)))
    alike = np.lexsort((tables.turnover, strip))[: count * factor].reshape(count, factor)

    slots = tables.slots
    by_lane = slots[np.lexsort((tables.time[slots], tables.aisle[slots], tables.level[slots]))]
    # One slot is kept of each run of `factor`. The golden ratio varies its place in the run, so
    # that the lanes do not all keep the same depths.
    runs = np.arange(len(slots) // factor)
    place = (runs * (np.sqrt(5) - 1) / 2 % 1 * factor).astype(np.int64)
    return tables._replace(
        weight=tables.weight[alike].sum(axis=1),
        turnover=tables.turnover[alike].mean(axis=1),
        slots=np.sort(by_lane[runs * factor + place]),
        time=tables.time * factor,
        level_load=tables.level_load * factor,
        aisle_load=tables.aisle_load * factor,
    )
