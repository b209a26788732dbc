"""Lists of terms that know their indices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import SupportsIndex, TypeVar

from ._arithmetic import Operand, required
from ._native import Value
from ._numbers import index

Term = TypeVar("Term")


class Terms(list[Term]):
    """A list of the terms of a sequence, the first of which has the index `first_index`.

    >>> (S - n).sequence(Terms([1], first_index=1), 5)
    [1, 1, 2, 6, 24]
    """

    def __init__(self, terms: Iterable[Term] = (), first_index: SupportsIndex = 0) -> None:
        super().__init__(terms)
        self.first_index = index(first_index, "the first index")


def indexed(terms: Iterable[Operand], first_index: SupportsIndex | None) -> tuple[list[Value], int]:
    """The native terms and the index of the first, which is 0 unless it is given or the list knows it."""
    if isinstance(terms, str | bytes | Mapping | Set):
        raise TypeError(f"the terms must be numbers in their order, and this is a {type(terms).__name__}")
    if first_index is None:
        first_index = terms.first_index if isinstance(terms, Terms) else 0
    return [required(term) for term in terms], index(first_index, "the first index")
