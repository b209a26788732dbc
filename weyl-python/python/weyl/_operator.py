"""The public class of operators, with the operations that solve one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, SupportsIndex, overload

from . import _native
from ._algebra import Algebra
from ._arithmetic import Operand
from ._display import Listing
from ._errors import DomainError, UnprovenWarning, note
from ._numbers import Number, index, natural
from ._sequences import Terms, indexed
from ._solutions import Factors, LocalSolution, Series, Singularities, Singularity


class Origin(NamedTuple):
    """What a file or a guess says about an operator."""

    label: str | None = None
    evidence: int | None = None
    #: The operator for the initial values, those, the first index and the first equation. Or why not.
    problem: tuple[Operator, list[Operator], int, int | None] | str = (
        "this operator comes with no initial values: give the first terms"
    )


class Operator(Algebra):
    """An immutable operator in `D`, `theta`, `S` or `Q`, over the rational functions.

    It is built from the symbols, or by `parse`, `read` and `from_sympy`. `Operator(3)` is a constant.
    Polynomials and rational functions are the operators of order 0. `A/f` is `A*(1/f)`.

    >>> (x*D + 1)**2
    x^2*D^2 + 3*x*D + 1
    """

    __slots__ = ("_origin",)
    _origin: Origin

    @classmethod
    def _with_origin(cls, value: _native.Value, origin: Origin) -> Operator:
        made = cls._of(value)
        made._origin = origin
        return made

    def _known(self) -> Origin:
        return getattr(self, "_origin", Origin())

    # A pickle holds the canonical text, which every later release reads.
    def __reduce__(self) -> tuple[Any, ...]:
        return Operator, (), {"text": repr(self), **self._known()._asdict()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._value = _native.parse(state["text"])
        self._origin = Origin(state["label"], state["evidence"], state["problem"])

    @property
    def label(self) -> str | None:
        """The name that this operator has in the file that it was read from."""
        return self._known().label

    @property
    def evidence(self) -> int | None:
        """For a guess, how many more equations than unknowns could have failed."""
        return self._known().evidence

    def _problem(
        self, terms: Iterable[Operand] | None, first_index: SupportsIndex | None
    ) -> tuple[_native.Value, tuple[list[_native.Value], int, int | None]]:
        if terms is not None:
            return self._value, (*indexed(terms, first_index), None)
        problem = self._known().problem
        if isinstance(problem, str):
            raise DomainError(problem)
        operator, values, start, first_equation = problem
        return operator._value, ([value._value for value in values], start, first_equation)

    @overload
    def sequence(self, count: SupportsIndex, /) -> Terms[Number | Operator]: ...

    @overload
    def sequence(
        self, terms: Iterable[Operand], count: SupportsIndex, /, *, first_index: SupportsIndex | None = None
    ) -> Terms[Number | Operator]: ...

    def sequence(self, *arguments: Any, first_index: SupportsIndex | None = None) -> Terms[Number | Operator]:
        """The first `count` terms of the solution that starts with `terms`.

        Without `terms`, the initial values are those of this operator's file. For a differential operator,
        the terms are Taylor coefficients. A term is an operator only if it has parameters.

        >>> (S**2 - S - 1).sequence([0, 1], 8)
        [0, 1, 1, 2, 3, 5, 8, 13]
        """
        terms, count = _terms_and_number("sequence", arguments, first_index)
        operator, initial = self._problem(terms, first_index)
        values = _native.sequence(operator, initial, natural(count, "the number of terms"))
        return Terms((self._of(value)._number_or_self() for value in values), initial[1])

    @overload
    def nth_term(self, index: SupportsIndex, /) -> Number | Operator: ...

    @overload
    def nth_term(
        self, terms: Iterable[Operand], index: SupportsIndex, /, *, first_index: SupportsIndex | None = None
    ) -> Number | Operator: ...

    def nth_term(self, *arguments: Any, first_index: SupportsIndex | None = None) -> Number | Operator:
        """The term of this index in the same solution, in time that is quasi-linear in the index.

        >>> (S - n - 1).nth_term([1], 20)
        2432902008176640000
        """
        terms, position = _terms_and_number("nth_term", arguments, first_index)
        operator, initial = self._problem(terms, first_index)
        return self._of(
            _native.nth_term(operator, initial, index(position, "the index", 62))
        )._number_or_self()

    def series(self, precision: SupportsIndex) -> list[Series]:
        """The echelon basis of the power series solutions at 0, below `x**precision`.

        >>> (D - 1).series(3)
        [1 + x + 1/2*x^2 + O(x^3)]
        """
        basis = _native.series(self._value, natural(precision, "the precision"))
        if not basis and self.parameters():
            note("no power series is a solution for generic values of the parameters")
        elif not basis:
            exponents = ", ".join(repr(self._of(each)) for each in _native.exponents_at_zero(self._value))
            note(f"no power series is a solution: the rational exponents at 0 are {exponents or 'none'}")
        return Listing(Series(series, Operator) for series in basis)

    def local_basis(self, precision: SupportsIndex) -> list[LocalSolution]:
        """The solutions at 0 in rational powers of `x` and powers of `log(x)`, below `x**precision`.

        >>> (theta**2).local_basis(1)
        [log(x) + O(x), 1 + O(x)]
        """
        basis = _native.local_basis(self._value, natural(precision, "the precision"))
        if len(basis) < self.order() or not basis:
            point = Singularity(_native.at_zero(self._value), Operator)
            note(
                f"{len(basis)} of {self.order()} solutions have rational exponents and no exponential part, "
                f"at {point}"
            )
        return Listing(LocalSolution(solution, Operator) for solution in basis)

    def polynomial_solutions(self) -> list[Operator]:
        """A basis of the polynomial solutions, for `D`, `theta` and `S`."""
        return self._basis(_native.polynomial_solutions(self._value), "polynomial")

    def rational_solutions(self) -> list[Operator]:
        """A basis of the rational solutions, for `D`, `theta` and `S`."""
        return self._basis(_native.rational_solutions(self._value), "rational")

    def _basis(self, solutions: list[_native.Value], kind: str) -> list[Operator]:
        if not solutions:
            note(f"there is no {kind} solution other than 0")
        return Listing(map(self._of, solutions))

    def singularities(self) -> list[Singularity]:
        """The singular points of a differential operator, with their exponents.

        >>> (x*D - 2).singularities()
        [x: apparent, exponents 2, infinity: regular, exponents -2]
        """
        points = _native.singularities(self._value)
        if not points:
            note("every point is ordinary, also infinity")
        return Singularities(Singularity(point, Operator) for point in points)

    def factor(self, effort: SupportsIndex = 1) -> Factors[Operator]:
        """The factors over the rational functions, leftmost first, or those of a polynomial.

        They multiply back exactly. Above order 3 this is a search, which goes further with more `effort`.
        A factor that is not proven irreducible gets an `UnprovenWarning`.

        >>> (D**2 - x**2 - 1).factor()
        [D + x, D - x]
        """
        content, factors = _native.factor(self._value, natural(effort, "the effort"))
        if self._of(content) != 1 or not factors:
            factors.insert(0, (content, True))
        for position, (factor, is_proven) in enumerate(factors):
            if not is_proven:
                note(
                    f"the factor at index {position}, of order {factor.order()}, is not known to be "
                    "irreducible: a larger `effort` searches further",
                    UnprovenWarning,
                )
        return Factors((self._of(factor) for factor, _ in factors), (is_proven for _, is_proven in factors))

    def to_sympy(self, unknown: Any, symbols: Iterable[Any] = ()) -> Any:
        """The left side of the equation for a SymPy function such as `y(X)`.

        A rational function also takes the variable alone. A parameter becomes the symbol of its name among
        `symbols`, or else a plain one.
        """
        from ._sympy_output import to_expression

        return to_expression(self._value, unknown, symbols)

    def to_holonomic(self, variable: Any, symbols: Iterable[Any] = ()) -> Any:
        """This operator as a `DifferentialOperator` or `RecurrenceOperator` of `sympy.holonomic`."""
        from ._sympy_output import to_holonomic

        return to_holonomic(self._value, variable, symbols)


def _terms_and_number(
    method: str, arguments: tuple[Any, ...], first_index: SupportsIndex | None
) -> tuple[Iterable[Operand] | None, SupportsIndex]:
    if len(arguments) == 2:
        return arguments[0], arguments[1]
    if len(arguments) == 1 and first_index is None and not isinstance(arguments[0], list | tuple):
        return None, arguments[0]
    raise TypeError(f"write `{method}(terms, k)`, or `{method}(k)` for the initial values of a file")
