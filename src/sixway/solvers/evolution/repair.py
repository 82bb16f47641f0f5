"""Making any row of integers a feasible plan."""

from typing import NamedTuple, Self

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros
from numpy.typing import NDArray

from sixway.arrays import Cells
from sixway.jit import inlined, kernel
from sixway.model.objectives import Tables
from sixway.solvers.evolution.parameters import Tie

Bits = NDArray[np.uint64]
ONE = np.uint64(1)
FAR = 1 << 40


class Slots(NamedTuple):
    """The usable cells, a bit each, so that a search passes 64 cells at a time."""

    bits: Bits
    cells: int
    higher_on_tie: bool

    @classmethod
    def of(cls, tables: Tables, on_tie: Tie = "higher") -> Self:
        """The slots of a problem."""
        bits = np.zeros(len(tables.time) // 64 + 1, np.uint64)
        np.bitwise_or.at(bits, tables.slots // 64, ONE << (tables.slots % 64).astype(np.uint64))
        return cls(bits, len(tables.time) - 1, on_tie == "higher")


@kernel
def repair(plans: Cells, slots: Slots) -> None:
    """Reflect genes into range, then give each that has no slot of its own the nearest free one.

    Of two genes in one slot, the first stays. Of two free slots equally near, the higher is
    the default: for a gene in column 1, the lower lies at the far side of the rack.
    """
    free = np.empty_like(slots.bits)
    displaced = np.empty(plans.shape[1], np.uint32)
    for plan in plans:
        for word in range(len(free)):
            free[word] = slots.bits[word]
        for gene in range(len(plan)):
            plan[gene] = _reflect(plan[gene], slots.cells)
        count = 0
        for gene in range(len(plan)):
            # No branch here: a third of the genes are displaced, which no processor can predict.
            displaced[count] = gene
            count += not _take(free, plan[gene])
        for index in range(count):
            gene = displaced[index]
            plan[gene] = _nearest(free, int(plan[gene]), slots.higher_on_tie)
            _take(free, plan[gene])


@inlined
def _reflect(gene: int, cells: int) -> int:
    above_one = 1 + abs(gene - 1)
    return max(1, cells - abs(cells - above_one))


@inlined
def _take(free: Bits, cell: int) -> bool:
    """Mark a cell as used; return whether it was free."""
    word, bit = np.uint32(cell >> 6), ONE << np.uint64(cell & 63)
    was_free = (free[word] & bit) != 0
    free[word] &= ~bit
    return bool(was_free)


@inlined
def _nearest(free: Bits, cell: int, higher_on_tie: bool) -> int:
    home, offset = cell >> 6, cell & 63

    word, start, bits = home, cell, free[home] >> np.uint64(offset)
    while bits == 0 and word + 1 < len(free):
        word += 1
        start, bits = 64 * word, free[word]
    above = start + int(np.int64(trailing_zeros(bits))) if bits else FAR

    word, start, bits = home, cell, free[home] << np.uint64(63 - offset)
    while bits == 0 and word > 0:
        word -= 1
        start, bits = 64 * word + 63, free[word]
    below = start - int(np.int64(leading_zeros(bits))) if bits else -FAR

    return below if cell - below + higher_on_tie <= above - cell else above
