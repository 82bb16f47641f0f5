"""Intervals, rank tests and effect sizes."""

import warnings
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from math import comb, nan

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from sixway.base.arrays import Floats

ALPHA = 0.05


class Finding(StrEnum):
    """What a test says of a sample beside its reference."""

    BETTER = "better"
    WORSE = "worse"
    NO_DIFFERENCE = "no difference shown"
    TOO_FEW_RUNS = "too few runs"


@dataclass(frozen=True)
class Contrast:
    """A sample beside its reference."""

    test: str
    runs: int
    reference_runs: int
    difference: float
    """The sample's mean minus the reference's."""
    margin: float
    """Half the width of Welch's interval for `difference`."""
    superiority: float
    """Vargha and Delaney's A: the chance that a run beats a reference run. Ties count half."""
    p: float
    p_holm: float
    finding: Finding


def margin(sample: ArrayLike) -> float:
    """Half the width of Student's interval for the mean; NaN for a single value."""
    values = np.asarray(sample, float)
    if len(values) < 2:
        return nan
    error = values.std(ddof=1) / np.sqrt(len(values))
    return float(stats.t.ppf(1 - ALPHA / 2, len(values) - 1) * error)


def holm(p_values: ArrayLike) -> Floats:
    """Adjust a family's p-values by Holm's step-down method."""
    p = np.asarray(p_values, float)
    order, adjusted = np.argsort(p), np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted


def compare(
    samples: Mapping[str, ArrayLike],
    reference: ArrayLike,
    *,
    higher_is_better: bool,
    fixed: Collection[str] = (),
    reference_is_fixed: bool = False,
) -> dict[str, Contrast]:
    """Test each sample against the reference, two-sided and as one family.

    A sample named in `fixed` is one value however often it is repeated, so it gets the sign test.
    So does every sample if the reference is such a value. Two such values are simply compared.
    """
    theirs = np.asarray(reference, float)
    own = {name: np.asarray(sample, float) for name, sample in samples.items()}
    tests = {name: _test(own[name], name in fixed, theirs, reference_is_fixed) for name in own}
    comparisons = {}
    for name, p_holm in zip(tests, holm([test.p for test in tests.values()]), strict=True):
        test, values = tests[name], own[name]
        superiority = test.higher if higher_is_better else 1 - test.higher
        if p_holm < ALPHA:
            finding = Finding.BETTER if superiority > 0.5 else Finding.WORSE
        elif test.lowest_p * len(tests) >= ALPHA:
            finding = Finding.TOO_FEW_RUNS
        else:
            finding = Finding.NO_DIFFERENCE
        comparisons[name] = Contrast(
            test=test.name,
            runs=len(values),
            reference_runs=len(theirs),
            difference=float(values.mean() - theirs.mean()),
            margin=_welch_margin(values, theirs),
            superiority=superiority,
            p=test.p,
            p_holm=float(p_holm),
            finding=finding,
        )
    return comparisons


@dataclass(frozen=True)
class _Test:
    name: str
    higher: float  # the chance that a value of the sample exceeds one of the reference
    p: float
    lowest_p: float  # what samples of these sizes give if they do not overlap


def _test(sample: Floats, is_fixed: bool, reference: Floats, reference_is_fixed: bool) -> _Test:
    if is_fixed and reference_is_fixed:  # no chance is involved
        sign = float(np.sign(sample[0] - reference[0]))
        return _Test("none", (1 + sign) / 2, float(not sign), 0.0)
    if reference_is_fixed:
        test = _sign_test(reference[0], sample)
        return replace(test, higher=1 - test.higher)
    return _sign_test(sample[0], reference) if is_fixed else _mann_whitney(sample, reference)


def _mann_whitney(sample: Floats, reference: Floats) -> _Test:
    u, p = stats.mannwhitneyu(sample, reference)
    n, m = len(sample), len(reference)
    # If every value is the same, scipy's p is 1 or NaN, depending on its version.
    return _Test("Mann-Whitney", float(u) / (n * m), float(np.fmin(p, 1)), 2 / comb(n + m, n))


def _sign_test(value: float, reference: Floats) -> _Test:
    above, below = int((value > reference).sum()), int((value < reference).sum())
    p = float(stats.binomtest(above, above + below).pvalue) if above + below else 1.0
    higher = (1 + (above - below) / len(reference)) / 2
    return _Test("sign", higher, p, 2 * 0.5 ** len(reference))


def _welch_margin(sample: Floats, reference: Floats) -> float:
    if min(len(sample), len(reference)) < 2:
        return nan
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # constant samples warn
        test = stats.ttest_ind(sample, reference, equal_var=False)
        low, high = test.confidence_interval(1 - ALPHA)
    return float(high - low) / 2
