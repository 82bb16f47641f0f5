"""Bookings that a later one takes back."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from sixway.base.arrays import Bools
from sixway.reading.inputs.ledger.movements import Movements


def netted(booked: Movements) -> tuple[Movements, Bools]:
    """The movements after the reversals, which end with a quantity of 0, and which those are.

    In each direction, a quantity with the less usual sign is a reversal. It cancels the article's
    latest movement of the same lot and size, or else reduces the latest ones.
    """
    is_reversal = np.zeros(len(booked), bool)
    for way in (booked.outbound, ~booked.outbound):
        if len(signs := np.sign(booked.quantity[way])):
            is_reversal[way] = signs != (np.sign(signs.sum()) or signs[0])
    quantity, kind = np.abs(booked.quantity), 2 * booked.article + booked.outbound
    touched = np.flatnonzero(np.isin(kind, kind[is_reversal]))
    # A file may list a day's lines in any order, so a reversal is the last thing in its moment.
    touched = touched[np.lexsort((is_reversal[touched], booked.seconds[touched]))]

    earlier, alike = defaultdict[int, list[int]](list), defaultdict[object, list[int]](list)
    columns = (touched, kind[touched], booked.lot[touched], quantity[touched])
    for at, own, lot, size in zip(*(column.tolist() for column in columns), strict=True):
        if not is_reversal[at]:
            earlier[own].append(at)
            alike[own, lot, size].append(at)
            continue
        for stack in (alike[own, lot, size], earlier[own]):
            while stack and quantity[at]:
                taken = min(quantity[stack[-1]], quantity[at])
                quantity[[stack[-1], at]] = (quantity[[stack[-1], at]] - taken).round(9)
                if not quantity[stack[-1]]:
                    stack.pop()
        quantity[at] = 0  # anything that remains was booked before the file begins
    return replace(booked, quantity=quantity), is_reversal
