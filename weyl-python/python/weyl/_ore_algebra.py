"""To and from the operators of Sage's ore_algebra. Only their methods are used, so Sage is never imported."""

from typing import Any

from ._arithmetic import required
from ._errors import DomainError, RingMismatchError
from ._native import Value
from ._numbers import as_value
from ._operator import Operator
from ._sums import balanced_sum
from ._symbols import D, Q, S, n, theta, x


def from_ore_algebra(operator: Any) -> Operator:
    """The operator of an algebra in one derivative, Euler derivative, shift, difference or dilation.

    The coefficients are rational in the algebra's variable, and any other variables become parameters.
    """
    if not hasattr(operator, "parent") or not hasattr(operator.parent(), "is_D"):
        raise TypeError(f"expected an operator of ore_algebra, and found {type(operator).__name__}")
    name, variable, generator = _ring(operator.parent())
    coefficients = enumerate(operator.list())
    return balanced_sum(_function(each, {name: variable}) * generator**order for order, each in coefficients)


def to_ore_algebra(operator: Operator, algebra: Any) -> Any:
    """The operator as an element of `algebra`, whose base ring must have a variable for each parameter."""
    value = required(operator)
    name, variable, generator = _ring(algebra)
    if generator == S - 1:
        raise DomainError("convert to an algebra in the shift, and then use ore_algebra's `to_F`")
    # The product raises the error if the rings differ.
    operator * variable * generator
    base = algebra.base_ring()
    symbols = {key: base(symbol) for key, symbol in base.gens_dict_recursive().items()}
    for parameter in value.parameters():
        if parameter not in symbols or parameter == name:
            raise RingMismatchError(f"the base ring of this algebra has no parameter `{parameter}`")

    def polynomials(numerator: Value) -> list[Any]:
        result = [base.zero()] * ((numerator.order() or 0) + 1)
        for order, degree, powers, (above, below) in numerator.terms():
            term = (base(above) if below == 1 else base(above) / below) * symbols[name] ** degree
            for parameter, exponent in powers:
                term *= symbols[parameter] ** exponent
            result[order] += term
        return result

    (denominator,) = polynomials(value.unary("denominator"))
    try:
        return algebra([base(numerator / denominator) for numerator in polynomials(value)])
    except (TypeError, ArithmeticError) as error:
        raise DomainError(f"a denominator of this operator does not fit in {base}") from error


def _ring(algebra: Any) -> tuple[str, Operator, Operator]:
    """The name of the algebra's variable, and our variable and generator for it."""
    if algebra.ngens() != 1 or algebra.characteristic() != 0:
        raise DomainError("the algebra must have one generator, and characteristic 0")
    kinds = [
        (algebra.is_D, x, D),
        (algebra.is_T, x, theta),
        (algebra.is_S, n, S),
        (algebra.is_F, n, S - 1),
    ]
    for is_kind, variable, generator in kinds:
        if (symbol := is_kind()) is not False:
            return str(symbol), variable, generator
    if (dilation := algebra.is_Q()) is not False:
        symbol, ratio = dilation
        return str(symbol), x, Q(_function(ratio, {str(symbol): x}))
    raise DomainError("this algebra's commutation rule is none of those of `D`, `theta`, `S` and `Q`")


def _function(element: Any, variables: dict[str, Operator]) -> Operator:
    """An element of a tower of polynomial rings and their fraction fields over the rationals."""
    number = as_value(element)
    if number is not None:
        return Operator._of(number)
    ring = element.parent()
    if hasattr(ring, "ring"):
        return _function(element.numerator(), variables) / _function(element.denominator(), variables)
    if not hasattr(element, "monomials") or not ring.is_exact():
        raise DomainError(
            f"the coefficients must be rational functions over the rationals, and not in {ring}"
        )
    symbols = [
        variables.get(name) or Operator._of(Value.from_parameter(name)) for name in ring.variable_names()
    ]

    def term(exponents: Any, coefficient: Any) -> Operator:
        result = _function(coefficient, variables)
        for symbol, exponent in zip(
            symbols, exponents if hasattr(exponents, "__len__") else [exponents], strict=True
        ):
            result *= symbol**exponent
        return result

    return balanced_sum(term(exponents, coefficient) for exponents, coefficient in element.dict().items())
