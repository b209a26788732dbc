"""From the first terms of a sequence to an operator."""

from collections.abc import Iterable
from typing import SupportsIndex

from . import _native
from ._arithmetic import Operand
from ._errors import GuessWarning, note
from ._numbers import natural
from ._operator import Operator, Origin
from ._sequences import indexed


def guess_recurrence(
    terms: Iterable[Operand],
    *,
    first_index: SupportsIndex | None = None,
    max_order: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
    min_evidence: SupportsIndex | None = None,
) -> Operator:
    """The recurrence of least order that the terms support, checked exactly on all of them.

    It is a guess, as a `GuessWarning` says. Its `evidence` is at least `min_evidence`. If there is none
    within the bounds, a `NotFoundError` says which orders and degrees are excluded.

    >>> guess_recurrence([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    (n + 2)*S - 4*n - 2
    """
    return _guess(True, terms, first_index, (max_order, max_degree, min_evidence))


def guess_differential(
    terms: Iterable[Operand],
    *,
    first_index: SupportsIndex | None = None,
    max_order: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
    min_evidence: SupportsIndex | None = None,
) -> Operator:
    """Like `guess_recurrence`, for the operator in `D` that annihilates the sum of `terms[n]*x**n`.

    >>> guess_differential([2**k for k in range(12)])
    (2*x - 1)*D + 2
    """
    return _guess(False, terms, first_index, (max_order, max_degree, min_evidence))


def _guess(
    is_recurrence: bool,
    terms: Iterable[Operand],
    first_index: SupportsIndex | None,
    bounds: Iterable[SupportsIndex | None],
) -> Operator:
    order, degree, least = (None if bound is None else natural(bound, "a bound") for bound in bounds)
    value, evidence = _native.guess(is_recurrence, *indexed(terms, first_index), order, degree, least)
    note(
        f"this is a guess, with evidence {evidence}: so many more equations than unknowns could have failed",
        GuessWarning,
    )
    return Operator._with_origin(value, Origin(evidence=evidence))
