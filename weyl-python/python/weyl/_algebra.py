"""The operations that take operators to operators."""

from __future__ import annotations

from typing import TYPE_CHECKING, SupportsIndex

from ._arithmetic import Arithmetic, Operand, required
from ._errors import DomainError
from ._numbers import Number, natural

if TYPE_CHECKING:
    from typing_extensions import Self


class Algebra(Arithmetic):
    """The part of `Operator` for parts, maps, division and closure."""

    __slots__ = ()

    def _unary(self, name: str) -> Self:
        return self._of(self._value.unary(name))

    def _binary(self, name: str, *others: Operand) -> Self:
        value = self._value
        for other in [required(other) for other in others] or [value]:
            value = value.binary(name, other)
        return self._of(value)

    def _counted(self, name: str, count: SupportsIndex) -> Self:
        return self._of(self._value.counted(name, natural(count, "this number")))

    def order(self) -> int:
        """The highest power of the generator. Zero has none."""
        order = self._value.order()
        if order is None:
            raise DomainError("zero has no order")
        return order

    def degree(self) -> int:
        """The highest power of the variable. Zero has none, nor has an operator with a denominator."""
        degree = self._value.degree()
        if degree is None:
            raise DomainError("zero has no degree")
        return degree

    def parameters(self) -> list[str]:
        """The names of the parameters that occur, in alphabetical order."""
        return self._value.parameters()

    def coefficient(self, order: SupportsIndex) -> Self:
        """The rational function that multiplies this power of the generator."""
        return self._counted("coefficient", order)

    def leading_coefficient(self) -> Self:
        """The coefficient of the highest power of the generator."""
        return self._unary("leading_coefficient")

    def monic(self) -> Self:
        """This operator divided from the left by its leading coefficient, which keeps the solutions."""
        return self._unary("monic")

    def primitive_part(self) -> Self:
        """The left multiple whose coefficients are coprime integer polynomials, the leading one positive."""
        return self._unary("primitive_part")

    def denominator(self) -> Self:
        """The least common denominator of the coefficients, as a primitive polynomial."""
        return self._unary("denominator")

    def clear_denominators(self) -> Self:
        """The product `self.denominator()*self`."""
        return self._unary("clear_denominators")

    def evaluate(self, point: Operand) -> Number | Self:
        """The value of a rational function at a number. It is an operator only if it has parameters.

        >>> (1/(x + 1)).evaluate(2)
        Fraction(1, 3)
        """
        return self._of(self._value.evaluate(required(point)))._number_or_self()

    def set(
        self, parameter: Arithmetic | str | None = None, value: Operand | None = None, /, **values: Operand
    ) -> Self:
        """This operator with numbers for parameters, as `L.set(a, 2)` or `L.set(a=2, b=3)`."""
        positional = [] if parameter is None else [(_name_of(parameter), value)]
        result = self._value
        for name, number in [*positional, *values.items()]:
            result = result.set(name, required(number))
        return self._of(result)

    def apply(self, function: Operand) -> Self:
        """This operator applied to a rational function. `L(f)` is the same.

        >>> (x*D + 1).apply(x**2)
        3*x^2
        """
        return self._binary("apply", function)

    __call__ = apply

    def commutator(self, other: Operand) -> Self:
        """The difference `self*other - other*self`."""
        return self._binary("commutator", other)

    def adjoint(self) -> Self:
        """The operator in which each `c*D**j` has become `(-D)**j*c`."""
        return self._unary("adjoint")

    def transpose(self) -> Self:
        """The operator in which each `x**i*D**j` has become `x**j*D**i`."""
        return self._unary("transpose")

    def reflect(self) -> Self:
        """The image under the automorphism that sends `x` to `D`, and `D` to `-x`."""
        return self._unary("reflect")

    def reflect_inverse(self) -> Self:
        """The operator whose `reflect()` this is."""
        return self._unary("reflect_inverse")

    def to_derivative(self) -> Self:
        """This operator with `x*D` for `theta`."""
        return self._unary("to_derivative")

    def to_euler(self) -> Self:
        """The least `x**k*self` that can be written in `theta`, so written."""
        return self._unary("to_euler")

    def to_recurrence(self) -> Self:
        """The recurrence for the Taylor coefficients of the solutions."""
        return self._unary("to_recurrence")

    def to_differential(self) -> Self:
        """The operator in `D` for the generating functions of all solutions of this recurrence."""
        return self._unary("to_differential")

    def quo(self, divisor: Operand) -> Self:
        """The `q` in `self == q*divisor + r`, where `r` has a lower order than the divisor. So is `//`."""
        return self._binary("quo", divisor)

    def rem(self, divisor: Operand) -> Self:
        """The `r` of that division. So is `%`, and `divmod` gives both."""
        return self._binary("rem", divisor)

    def left_quo(self, divisor: Operand) -> Self:
        """The `q` in `self == divisor*q + r`, where `r` has a lower order than the divisor."""
        return self._binary("left_quo", divisor)

    def left_rem(self, divisor: Operand) -> Self:
        """The `r` of that division."""
        return self._binary("left_rem", divisor)

    def gcrd(self, *others: Operand) -> Self:
        """The primitive greatest common right divisor, whose solutions are the common ones."""
        return self._binary("gcrd", *others)

    def lclm(self, *others: Operand) -> Self:
        """The primitive least common left multiple, which annihilates sums of solutions.

        >>> (D - 1).lclm(D + 1)
        D^2 - 1
        """
        return self._binary("lclm", *others)

    def gcld(self, *others: Operand) -> Self:
        """The greatest common left divisor, made monic by a factor on the right."""
        return self._binary("gcld", *others)

    def lcrm(self, *others: Operand) -> Self:
        """The least common right multiple, made monic by a factor on the right."""
        return self._binary("lcrm", *others)

    def symmetric_product(self, other: Operand) -> Self:
        """The least operator for the products of a solution of each."""
        return self._binary("symmetric_product", other)

    def symmetric_power(self, exponent: SupportsIndex) -> Self:
        """The least operator for the products of so many solutions."""
        return self._counted("symmetric_power", exponent)

    def exterior_power(self, exponent: SupportsIndex) -> Self:
        """The least operator for the Wronskians or Casoratians of so many solutions."""
        return self._counted("exterior_power", exponent)

    def compose(self, inner: Operand) -> Self:
        """The least operator for `y(inner)`, where `y` is a solution. For `S`, `inner` is `a*n + b`."""
        return self._binary("compose", inner)


def _name_of(parameter: Arithmetic | str) -> str:
    if isinstance(parameter, str):
        return parameter
    value = required(parameter)
    names = value.parameters()
    if len(names) != 1 or value != value.from_parameter(names[0]):
        raise DomainError("the first argument must be a parameter")
    return names[0]
