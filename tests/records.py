"""Made-up records of runs, for testing what reads them."""

import numpy as np

from sixway.research.study.batches import Record


def record(algorithm="de-nsga3", seed=1, *, goods=3, generations=2, values=(1, 2, 3, 4), score=0.5):
    plan = np.arange(seed, seed + goods, dtype=np.int32)
    return Record(
        algorithm=algorithm,
        seed=seed,
        plan=plan,
        extremes=np.array([plan + shift for shift in (100, 200, 300, 400)]),
        front=np.array([values, (9, 9, 9, 0)], float),
        history=np.full((generations, 5), 0.25),
        score=score,
        hypervolume=0.75,
        lower_bound=np.nan,
        seconds=0.1,
    )
