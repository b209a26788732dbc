"""Sums of many operators."""

from collections.abc import Iterable

from ._operator import Operator


def balanced_sum(summands: Iterable[Operator]) -> Operator:
    """The sum, formed in pairs. Adding one summand at a time would copy the total for each."""
    parts = list(summands) or [Operator()]
    while len(parts) > 1:
        unpaired = parts[-1:] if len(parts) % 2 else []
        parts = [left + right for left, right in zip(parts[::2], parts[1::2], strict=False)] + unpaired
    return parts[0]
