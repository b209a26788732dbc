"""Series, local solutions, singular points and factors."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Generic, Literal, SupportsIndex, TypeVar

from . import _native
from ._arithmetic import Arithmetic, Format
from ._display import Display, Listing, shortened
from ._numbers import Number, natural, to_number

if TYPE_CHECKING:
    from ._operator import Operator

Native = TypeVar("Native", _native.Series, _native.LocalSolution, _native.Singularity)
Factor = TypeVar("Factor", bound=Arithmetic)


class _Result(Display, Generic[Native]):
    """A native result, with the class in which its parts are returned."""

    __slots__ = ("_native", "_operator")

    def __init__(self, native: Native, operator: type[Operator]) -> None:
        self._native: Native = native
        self._operator = operator

    def format(self, format: Format = "text", names: tuple[str, str] | None = None) -> str:
        """The text that the calculator prints for this system, with these names for `x` and `D`."""
        return self._native.export(format, names)

    def __repr__(self) -> str:
        return self.format()

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, _Result) else NotImplemented

    def __hash__(self) -> int:
        return hash(repr(self))

    def _latex(self) -> str:
        return shortened(self.format("latex"), is_latex=True)

    def _plain(self) -> str:
        return shortened(repr(self), is_latex=False)


class Series(_Result[_native.Series]):
    """A power series at 0, known below `x**precision()`."""

    __slots__ = ()

    def precision(self) -> int:
        """The first power of `x` whose coefficient is not known."""
        return self._native.precision()

    def coefficient(self, degree: SupportsIndex) -> Number | Operator:
        """The coefficient of `x**degree`. It is an operator only if it has parameters."""
        value = self._native.coefficient(natural(degree, "the degree"))
        if value is None:
            raise IndexError(f"this series is known only below x^{self.precision()}")
        return self._operator._of(value)._number_or_self()

    def coefficients(self) -> list[Number | Operator]:
        """All known coefficients, from the constant one on."""
        return [self.coefficient(degree) for degree in range(self.precision())]


class LocalSolution(_Result[_native.LocalSolution]):
    """A solution at 0 in rational powers of `x` and powers of `log(x)`, known below `x**precision()`."""

    __slots__ = ()

    def precision(self) -> int:
        """The first power of `x` whose coefficients are not known."""
        return self._native.precision()

    def exponent(self) -> Number:
        """The power of `x` with which the solution starts."""
        return to_number(self._native.exponent())

    def terms(self) -> dict[tuple[Number, int], Number]:
        """For each term `c*x**e*log(x)**j` that is not zero, `c` under the key `(e, j)`."""
        return {(to_number(power), logs): to_number(value) for power, logs, value in self._native.terms()}


class Singularity(_Result[_native.Singularity]):
    """A singular point of a differential operator, with its exponents."""

    __slots__ = ()

    def point(self) -> Operator | None:
        """The primitive irreducible polynomial that vanishes there, or `None` for infinity."""
        polynomial = self._native.point()
        return None if polynomial is None else self._operator._of(polynomial)

    def kind(self) -> Literal["apparent", "regular", "irregular"]:
        """A point is apparent if every solution is a power series there."""
        return self._native.kind()

    def exponents(self) -> list[Number]:
        """The rational exponents in ascending order, each as often as it occurs."""
        return [to_number(exponent) for exponent in self._native.exponents()]

    def other_exponents(self) -> Operator:
        """The polynomial in the parameter `s` whose roots are the exponents that are not rational.

        In its coefficients, `x` stands for the point. With no such exponents it is 1.

        >>> (theta**2 - 2).singularities()[0].other_exponents()
        params s; s^2 - 2
        """
        unknown = self._operator._of(_native.Value.from_parameter("s"))
        polynomial = self._operator()
        for coefficient in reversed(self._native.other_exponents()):
            polynomial = polynomial * unknown + self._operator._of(coefficient)
        return polynomial

    def _cells(self) -> list[str]:
        point = self.point()
        rational = [self._operator._of(exponent)._latex() for exponent in self._native.exponents()]
        polynomial = self.other_exponents()
        others = [] if polynomial == 1 else [rf"\text{{roots of }} {polynomial._latex()}"]
        place = r"\infty" if point is None else point._latex()
        return [place, rf"\text{{{self.kind()}}}", r",\ ".join(rational + others)]

    def _latex(self) -> str:
        return r" \quad ".join(self._cells())


class Singularities(Listing[Singularity]):
    """A list of singular points, which a notebook shows as a table."""

    _columns = "lll"

    def _row(self, item: Singularity) -> str:
        return " & ".join(item._cells())


class Factors(Listing[Factor]):
    """A list of factors whose product is the operator. `proven` says which are proven irreducible.

    A first factor that only holds what is left over, a number or a rational function, counts as proven.
    """

    def __init__(self, factors: Iterable[Factor] = (), proven: Iterable[bool] = ()) -> None:
        super().__init__(factors)
        self.proven = tuple(proven)
