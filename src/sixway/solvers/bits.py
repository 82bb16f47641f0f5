"""Counting the zeros at either end of a 64-bit word, which a kernel does in one instruction."""

from collections.abc import Callable
from typing import Any

from numba import boolean
from numba.extending import intrinsic, overload


def trailing_zeros(word: Any) -> int:
    """The zeros below the lowest 1 of a word that is not 0."""
    return (int(word) & -int(word)).bit_length() - 1


def leading_zeros(word: Any) -> int:
    """The zeros above the highest 1 of an unsigned word."""
    return 64 - int(word).bit_length()


def _compile_as(function: Callable[[Any], int], instruction: str) -> None:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*arguments, context.get_constant(boolean, False))

    count = intrinsic(lambda context, word: (word(word), emit))
    overload(function, inline="always")(lambda word: lambda word: count(word))


_compile_as(trailing_zeros, "cttz")
_compile_as(leading_zeros, "ctlz")
