"""NSGA-III's parts give what pymoo's give on the same points."""

from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from sixway.solvers.evolution.normalisation import ExtremePoints, normalise
from sixway.solvers.evolution.reference_points import associate, das_dennis
from sixway.solvers.evolution.sorting import ranks
from tests.strategies import seeds

nsga3 = pytest.importorskip("pymoo.algorithms.moo.nsga3")
sorting = pytest.importorskip("pymoo.util.nds.non_dominated_sorting")
directions = pytest.importorskip("pymoo.util.ref_dirs")


@given(seeds, st.integers(1, 80), st.sampled_from([2, 5, 10**6]))
def test_ranks_agree_even_with_ties_and_duplicates(seed, size, distinct):
    points = np.random.default_rng(seed).integers(distinct, size=(size, 4)).astype(float)
    _, theirs = sorting.NonDominatedSorting().do(points, return_rank=True)
    assert ranks(points).tolist() == theirs.tolist()


@pytest.mark.parametrize("divisions", [1, 3, 7])
def test_reference_points_agree(divisions):
    theirs = directions.get_reference_directions("das-dennis", 4, n_partitions=divisions)
    assert sorted(das_dennis(divisions).round(9).tolist()) == sorted(theirs.round(9).tolist())


def solve_unless_singular(matrix, right, solve=np.linalg.solve):
    """LAPACK can miss a singular matrix, and pymoo then takes a hyperplane that rounding chose."""
    if np.linalg.matrix_rank(matrix) < len(matrix):
        raise np.linalg.LinAlgError
    return solve(matrix, right)


@given(seeds, st.integers(2, 60), st.sampled_from(["cloud", "simplex", "constant"]))
@example(345, 51, "cloud")  # one point is the extreme of two axes
def test_normalisation_and_association_agree_over_generations(seed, size, shape):
    rng, references = np.random.default_rng(seed), das_dennis(7)
    known, theirs = ExtremePoints.unknown(), nsga3.HyperplaneNormalization(4)
    for generation in range(4):
        points = rng.dirichlet([0.4] * 4, size) if shape == "simplex" else rng.random((size, 4))
        points = points * [3, 1, 20, 0.5] + 1 / (generation + 1)
        if shape == "constant":
            points[:, 2] = 7.0
        rank = ranks(points)
        with mock.patch("numpy.linalg.solve", solve_unless_singular):
            theirs.update(points, np.flatnonzero(rank == 0))
        _, distance, to_every_line = nsga3.associate_to_niches(
            points, references, theirs.ideal_point, theirs.nadir_point
        )

        normalised = normalise(points, rank, known)
        span = np.maximum(theirs.nadir_point - theirs.ideal_point, 1e-12)
        assert normalised == pytest.approx((points - theirs.ideal_point) / span)
        niche, ours = associate(normalised, references)
        assert ours == pytest.approx(distance, abs=1e-7)
        assert to_every_line[np.arange(size), niche] == pytest.approx(distance, abs=1e-7)
