"""Recomputing every figure that a result's tables, summary and certificate state."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.csv_input import read_csv
from sixway.solvers.certified.certificate import bound_of
from sixway.solvers.result import Result
from sixway.warehouse.results.records import FRONT_COLUMNS, PLAN_COLUMNS, Proof, Summary, read_json
from sixway.warehouse.results.writing import certificate_record, summary_record


def check_figures(result: Result, folder: Path) -> None:
    """Raise an InputError unless the files say what the model gives for the result's plans."""
    summary = read_json(folder / "summary.json", Summary)
    for name, columns, recomputed in (
        ("plan.csv", PLAN_COLUMNS, result.plan),
        ("front.csv", FRONT_COLUMNS, stored_front(result, summary.format)),
    ):
        _compare(folder / name, read_csv(folder / name, columns), recomputed)
    record = summary_record(result) | {"format": summary.format, "version": summary.version}
    del record["rack"]  # the result's rack was read from this file, so it cannot differ
    _compare(folder / "summary.json", summary.model_dump(mode="json"), record)
    if summary.reserve is not None and "reserve" not in record:
        raise InputError(f"{folder / 'summary.json'} has a reserve, which needs lanes and stock")
    if result.certificate:
        _check_bound(result, folder / "certificate.json", summary.format)


def stored_front(result: Result, format: int) -> pd.DataFrame:
    """The front as a format holds it. Before format 5, a reserve of 0 had no column."""
    lacks_reserve = format < 5 and not result.problem.has_reserve
    return result.front.drop(columns="reserve") if lacks_reserve else result.front


def _check_bound(result: Result, path: Path, format: int) -> None:
    proof, certificate = read_json(path, Proof), result.certificate
    assert certificate is not None
    bound = bound_of(result.problem, result.weights, certificate)
    record = certificate_record(result, format)
    _compare(path, proof.model_dump(), {"format": format, "lower_bound": bound})
    if proof.checksum != record["checksum"]:
        raise InputError(f"{path}: wrong checksum; it, plan.csv or stock-used.csv was altered")


def _compare(path: Path, stored: Any, recomputed: Any) -> None:
    """Check each column or key of `recomputed`, allowing numbers to differ by rounding."""
    for key in recomputed:
        if key not in stored or not agree(stored[key], recomputed[key]):
            detail = ""
            if key in stored and isinstance(recomputed[key], float):
                detail = f": it says {stored[key]}, but the files give {recomputed[key]}"
            raise InputError(f"{path}: {key!r} does not agree with the other files{detail}")


def agree(stored: Any, recomputed: Any) -> bool:
    """Whether two values, lists or dicts are the same but for rounding."""
    if isinstance(recomputed, dict):
        return all(agree(stored.get(key), value) for key, value in recomputed.items())
    ours, theirs = np.asarray(recomputed), np.asarray(stored)
    if ours.dtype.kind == "f" and theirs.dtype.kind in "fi" and ours.shape == theirs.shape:
        return bool(np.allclose(theirs, ours, rtol=1e-9, atol=1e-12))
    return bool(ours.tolist() == theirs.tolist())
