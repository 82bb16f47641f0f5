"""Making any row of integers a feasible plan."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from sixway.base.arrays import Cells
from sixway.base.jit import inlined, non_allocating
from sixway.model.objectives import Tables
from sixway.solvers.bits import leading_zeros, trailing_zeros
from sixway.solvers.evolution.parameters import Tie

Flags = NDArray[np.uint8]
Words = NDArray[np.uint64]
FAR = 1 << 40
"""Stands for the nearest free slot on a side that has none."""


class Slots(NamedTuple):
    """A byte for each cell, which is 1 if a plan may use it."""

    usable: Flags
    first: int  # 1, unless a table of slots counts from 0
    cells: int
    higher_on_tie: bool

    @classmethod
    def of(cls, tables: Tables, on_tie: Tie = "higher") -> Self:
        """The slots of a problem."""
        usable = np.zeros(8 * (len(tables.time) // 8 + 1), np.uint8)
        usable[tables.slots] = 1
        return cls(usable, min(1, int(tables.slots[0])), len(tables.time) - 1, on_tie == "higher")


def repair(plans: Cells, slots: Slots) -> None:
    """Reflect genes into range, then give each that has no slot of its own the nearest free one.

    Of two genes in one slot, the first stays. Of two free slots equally near, the higher is
    the default: for a gene in column 1, the lower lies at the far side of the rack.
    """
    free, displaced = slots.usable.copy(), np.empty(plans.shape[1], np.uint32)
    _repair(plans, free, free.view(np.uint64), displaced, *slots[1:])


@non_allocating
def _repair(
    plans: Cells,
    free: Flags,
    words: Words,
    displaced: NDArray[np.uint32],
    first: int,
    cells: int,
    higher_on_tie: bool,
) -> None:
    """Repair the plans in place. `words` is a view of `free` with eight cells in each entry.

    The indices are unsigned, which spares numba its check for negative ones.
    """
    for row in range(len(plans)):
        plan, count = plans[row], np.uint64(0)
        for gene in range(len(plan)):
            plan[gene] = _reflect(plan[gene], first, cells)
        for gene in range(len(plan)):
            # No branch here: no processor can predict which genes are displaced.
            cell, displaced[count] = np.uint32(plan[gene]), gene
            count += np.uint64(1 - free[cell])
            free[cell] = 0
        for index in range(count):
            gene = displaced[index]
            plan[gene] = nearest = _nearest(words, int(plan[gene]), higher_on_tie)
            free[np.uint32(nearest)] = 0
        for gene in range(len(plan)):
            free[np.uint32(plan[gene])] = 1


@non_allocating
def reflect(plans: Cells, highest: int) -> None:
    """Mirror each gene into the range from 1 to `highest`, in place."""
    for row in range(len(plans)):
        for gene in range(plans.shape[1]):
            plans[row, gene] = _reflect(plans[row, gene], 1, highest)


@inlined
def _reflect(gene: int, first: int, last: int) -> np.int32:
    """Mirror a gene into a range. It keeps to 32 bits, to allow vector instructions."""
    above = np.int32(first + abs(np.int32(gene - first)))
    return max(np.int32(first), np.int32(last - abs(np.int32(last - above))))


@inlined
def _nearest(free: Words, cell: int, higher_on_tie: bool) -> int:
    """The free slot whose number is nearest to `cell`, searched for eight cells at a time."""
    home, offset = cell >> 3, 8 * (cell & 7)

    word, start, bits = home, cell, free[home] >> np.uint64(offset)
    while bits == 0 and word + 1 < len(free):
        word += 1
        start, bits = 8 * word, free[word]
    above = start + (int(np.int64(trailing_zeros(bits))) >> 3) if bits else FAR

    word, start, bits = home, cell, free[home] << np.uint64(56 - offset)
    while bits == 0 and word > 0:
        word -= 1
        start, bits = 8 * word + 7, free[word]
    below = start - (int(np.int64(leading_zeros(bits))) >> 3) if bits else -FAR

    return below if cell - below + higher_on_tie <= above - cell else above
