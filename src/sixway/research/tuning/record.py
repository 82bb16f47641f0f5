"""The trials that the search made, as it printed them."""

from pathlib import Path

import pandas as pd

from sixway.research.study.climbing import NOISE, TRIALS, Choice

FOLDER = Path(__file__).parent / "trials"


def trials(name: str) -> pd.DataFrame:
    """One row a trial, in their order: the settings, then `quality`."""
    return pd.read_csv(FOLDER / f"{name}.csv")


def best(name: str) -> Choice:
    """The best trial."""
    return max(_rows(name), key=lambda trial: trial["quality"])


def adopted(name: str) -> Choice:
    """The trial in use: the best, unless that of the released settings is as good within noise."""
    released = _rows(name)[TRIALS:]
    return next((r for r in released if r["quality"] > best(name)["quality"] - NOISE), best(name))


def settings(trial: Choice) -> Choice:
    """A trial without its quality."""
    return {key: value for key, value in trial.items() if key != "quality"}


def _rows(name: str) -> list[Choice]:
    return [
        {str(key): value for key, value in row.items()} for row in trials(name).to_dict("records")
    ]
