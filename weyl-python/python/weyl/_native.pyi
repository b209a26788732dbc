"""The Rust library, for the Python modules of this package. Nothing here is public but the size limit."""

from collections.abc import Mapping
from typing import Literal, TypeAlias, final

__all__ = [
    "VERSION",
    "LocalSolution",
    "Series",
    "Singularity",
    "Value",
    "at_zero",
    "exponents_at_zero",
    "factor",
    "guess",
    "local_basis",
    "nth_term",
    "parse",
    "polynomial_solutions",
    "rational_solutions",
    "read",
    "read_terms",
    "sequence",
    "series",
    "set_size_limit",
    "singularities",
    "size_limit",
]

VERSION: str

_Pair: TypeAlias = tuple[int, int]
_Names: TypeAlias = tuple[str, str] | None
# The terms, the index of the first, and that of the first equation if it is another.
_Initial: TypeAlias = tuple[list[Value], int, int | None]

@final
class Value:
    """An operator, a rational function or a number."""

    @staticmethod
    def from_number(numerator: int, denominator: int) -> Value:
        """The quotient of two integers."""
    @staticmethod
    def from_variable(generator: str) -> Value:
        """The variable of the ring with this generator."""
    @staticmethod
    def from_generator(name: str, ratio: Value | None) -> Value:
        """The generator of this name. Only `Q` has a ratio."""
    @staticmethod
    def from_parameter(name: str) -> Value:
        """The parameter of this name."""
    def terms(self) -> list[tuple[int, int, list[tuple[str, int]], _Pair]]:
        """The order, degree, powers of parameters and number of each term of the numerator."""
    def as_number(self) -> _Pair | None:
        """The numerator and denominator, if this is a number."""
    def generator(self) -> str:
        """The name of the ring's generator."""
    def ratio(self) -> Value | None:
        """The ratio of `Q`, if that occurs."""
    def order(self) -> int | None:
        """The highest power of the generator, unless this is zero."""
    def degree(self) -> int | None:
        """The highest power of the variable, unless this is zero. A denominator is an error."""
    def parameters(self) -> list[str]:
        """The names of the parameters, in alphabetical order."""
    def size(self) -> int:
        """About how many bytes this takes."""
    def add(self, other: Value) -> Value:
        """The sum."""
    def subtract(self, other: Value) -> Value:
        """The difference."""
    def multiply(self, other: Value) -> Value:
        """The product."""
    def multiply_with(self, other: Value, algorithm: str) -> Value:
        """The product, by the algorithm of this name."""
    def power(self, exponent: int) -> Value:
        """The power."""
    def set(self, name: str, number: Value) -> Value:
        """This with a number for a parameter."""
    def evaluate(self, point: Value) -> Value:
        """The value of a rational function at a number."""
    def unary(self, name: str) -> Value:
        """The library's method of this name, which takes no argument."""
    def binary(self, name: str, other: Value) -> Value:
        """The library's method of this name, which takes an operator."""
    def counted(self, name: str, count: int) -> Value:
        """The library's method of this name, which takes a natural number."""
    def div_rem(self, divisor: Value) -> list[Value]:
        """The quotient and the remainder."""
    def export(self, format: str, names: _Names, declare: bool) -> str:
        """The text in this format, which starts with the parameters if they are to be declared."""

@final
class Series:
    """A truncated power series."""

    def precision(self) -> int:
        """The first unknown power."""
    def coefficient(self, degree: int) -> Value | None:
        """The coefficient, if it is known."""
    def export(self, format: str, names: _Names) -> str:
        """The text in this format."""

@final
class LocalSolution:
    """A truncated series with rational exponents and logarithms."""

    def precision(self) -> int:
        """The first unknown power."""
    def exponent(self) -> Value:
        """The first power."""
    def terms(self) -> list[tuple[Value, int, Value]]:
        """The exponent, the power of the logarithm and the coefficient of each term."""
    def export(self, format: str, names: _Names) -> str:
        """The text in this format."""

@final
class Singularity:
    """A singular point."""

    def point(self) -> Value | None:
        """Its polynomial, unless it is infinity."""
    def kind(self) -> Literal["apparent", "regular", "irregular"]:
        """How the solutions behave there."""
    def exponents(self) -> list[Value]:
        """The rational exponents."""
    def other_exponents(self) -> list[Value]:
        """The polynomials of the other exponents."""
    def export(self, format: str, names: _Names) -> str:
        """The text in this format."""

def size_limit() -> int:
    """The most bytes that one result may take: 2 GiB, unless `set_size_limit` has changed it."""

def set_size_limit(size: int) -> None:
    """Sets the size limit in bytes for the whole process. Work past it raises a `LimitError`."""

def parse(text: str) -> Value:
    """An operator in the strict grammar."""

def read(
    contents: bytes, options: Mapping[str, object]
) -> tuple[list[tuple[Value, str | None, tuple[Value, _Initial] | str]], list[str]]:
    """Each operator with its label and its initial values or why it has none, and the skipped lines."""

def read_terms(contents: bytes) -> tuple[list[Value], int, list[str]]:
    """The terms, the first index and the skipped lines."""

def guess(
    is_recurrence: bool,
    terms: list[Value],
    first_index: int,
    max_order: int | None,
    max_degree: int | None,
    min_evidence: int | None,
) -> tuple[Value, int]:
    """A recurrence or a differential operator, with its evidence."""

def sequence(operator: Value, initial: _Initial, count: int) -> list[Value]:
    """The first terms of a solution."""

def nth_term(operator: Value, initial: _Initial, index: int) -> Value:
    """One term of a solution."""

def series(operator: Value, precision: int) -> list[Series]:
    """The power series solutions."""

def local_basis(operator: Value, precision: int) -> list[LocalSolution]:
    """The solutions at 0."""

def singularities(operator: Value) -> list[Singularity]:
    """The singular points."""

def at_zero(operator: Value) -> Singularity:
    """What the solutions do at 0."""

def exponents_at_zero(operator: Value) -> list[Value]:
    """The rational exponents at 0, each once."""

def polynomial_solutions(operator: Value) -> list[Value]:
    """A basis of the polynomial solutions."""

def rational_solutions(operator: Value) -> list[Value]:
    """A basis of the rational solutions."""

def factor(operator: Value, effort: int) -> tuple[Value, list[tuple[Value, bool]]]:
    """What is left over, and each factor with whether it is proven irreducible."""
