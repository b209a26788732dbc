"""Exact numbers, between Python's many types and the native one."""

from __future__ import annotations

import numbers
import operator
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

from ._errors import DomainError, InexactError, LimitError
from ._native import Value

#: An exact number. Those of SymPy, NumPy, gmpy2 and Sage are taken too.
Number: TypeAlias = int | Fraction


def as_value(number: object) -> Value | None:
    """The number as a native value, or `None` if it is no number at all."""
    if type(number) is int:
        return Value.from_number(number, 1)
    if isinstance(number, numbers.Rational):
        return Value.from_number(_integer(number.numerator), _integer(number.denominator))
    if isinstance(number, numbers.Number) and _is_rounded(number):
        raise InexactError(
            f"{number!r} is a {type(number).__name__}, and weyl is exact: "
            "write an integer or a fraction, as in `Fraction(1, 2)*x` or `x/2`"
        )
    return None


def _integer(part: Any) -> int:
    # Sage has methods where the others have attributes.
    return operator.index(part() if callable(part) else part)


def _is_rounded(number: numbers.Number) -> bool:
    return isinstance(number, numbers.Complex) or hasattr(number, "__float__")


def from_pair(pair: tuple[int, int]) -> Number:
    """The number with this numerator and this positive denominator, which are coprime."""
    numerator, denominator = pair
    if denominator == 1:
        return numerator
    # Given two integers, Fraction would spend quadratic time on a gcd that is known to be 1.
    return Fraction(_Reduced(numerator, denominator))  # type: ignore[call-overload, no-any-return]


@numbers.Rational.register
class _Reduced:
    """A fraction in lowest terms, which `Fraction` copies as it is."""

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator


def to_number(value: Value) -> Number:
    """The number that this value must be."""
    pair = value.as_number()
    if pair is None:
        raise DomainError("this must be a rational number")
    return from_pair(pair)


def natural(number: SupportsIndex, name: str) -> int:
    """A count or an exponent, checked so that the native module can hold it."""
    integer = index(number, name)
    if integer < 0:
        raise DomainError(f"{name} must not be negative")
    return integer


def index(number: SupportsIndex, name: str, bits: int = 31) -> int:
    """An integer of either sign, checked so that the native module can hold it."""
    integer = operator.index(number)
    if integer.bit_length() > bits:
        raise LimitError(f"{name} is past the limit of 2^{bits}")
    return integer
