"""From operators to SymPy's expression trees."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import sympy
from sympy.holonomic import DifferentialOperator, DifferentialOperators
from sympy.holonomic.recurrence import RecurrenceOperator, RecurrenceOperators

from ._errors import DomainError
from ._native import Value


def to_expression(operator: Value, unknown: Any, symbols: Iterable[Any]) -> Any:
    """The operator applied to `unknown`, or the rational function of `unknown` if that is a symbol."""
    if (
        not isinstance(unknown, sympy.Expr)
        or len(variables := unknown.atoms(sympy.Symbol) - _bases(unknown)) != 1
    ):
        raise TypeError("the unknown must be a SymPy function of one symbol, such as `y(X)`")
    (variable,) = variables
    operator, parameters = _without_theta(operator), _parameters(operator, variable, symbols)
    coefficients = _coefficients(operator, variable, parameters)
    if unknown == variable:
        if operator.order():
            raise DomainError("an operator needs a function to act on, such as `y(X)`")
        return coefficients.get(0, sympy.S.Zero)
    ratio = operator.ratio()

    def generated(order: int) -> Any:
        if ratio is not None:
            return unknown.subs(variable, _coefficients(ratio, variable, parameters)[0] ** order * variable)
        if operator.generator() == "S":
            return unknown.subs(variable, variable + order)
        return sympy.Derivative(unknown, (variable, order)) if order else unknown

    return sympy.Add(*(coefficient * generated(order) for order, coefficient in coefficients.items()))


def to_holonomic(operator: Value, variable: Any, symbols: Iterable[Any]) -> Any:
    """The operator in an algebra of `sympy.holonomic` over the polynomials in `variable`."""
    if not isinstance(variable, sympy.Symbol):
        raise TypeError(f"the variable must be a SymPy symbol, and this is a {type(variable).__name__}")
    if operator.ratio() is not None:
        raise DomainError("`sympy.holonomic` has no operators in `Q`")
    # This refuses a denominator, for which the polynomials have no room.
    operator.degree()
    operator, parameters = _without_theta(operator), _parameters(operator, variable, symbols)
    coefficients = _coefficients(operator, variable, parameters)
    base = (sympy.QQ.frac_field(*parameters.values()) if parameters else sympy.QQ).old_poly_ring(variable)
    dense = [coefficients.get(order, sympy.S.Zero) for order in range((operator.order() or 0) + 1)]
    if operator.generator() == "S":
        return RecurrenceOperator(dense, RecurrenceOperators(base, f"S{variable}")[0])
    return DifferentialOperator(dense, DifferentialOperators(base, f"D{variable}")[0])


def _bases(unknown: Any) -> set[Any]:
    """The symbols that only name a sequence, as `a` does in `a[n]`."""
    return {base.label for base in unknown.atoms(sympy.IndexedBase)}


def _without_theta(operator: Value) -> Value:
    return operator.unary("to_derivative") if operator.generator() == "theta" else operator


def _parameters(operator: Value, variable: Any, symbols: Iterable[Any]) -> dict[str, Any]:
    if variable.name in operator.parameters():
        raise DomainError(f"`{variable}` is a parameter of this operator, so it cannot be the variable")
    given = {str(symbol): symbol for symbol in symbols}
    return {name: given.get(name, sympy.Symbol(name)) for name in operator.parameters()}


def _coefficients(operator: Value, variable: Any, parameters: dict[str, Any]) -> dict[int, Any]:
    """The coefficients that are not zero, by their orders, each in lowest terms."""
    denominator = _polynomials(operator.unary("denominator"), variable, parameters)[0]
    numerators = _polynomials(operator, variable, parameters)
    if denominator == 1 or not operator.order():
        return {order: numerator / denominator for order, numerator in numerators.items()}
    return {
        order: _coefficients(operator.counted("coefficient", order), variable, parameters)[0]
        for order in numerators
    }


def _polynomials(operator: Value, variable: Any, parameters: dict[str, Any]) -> dict[int, Any]:
    """The coefficients of the numerator."""
    terms = defaultdict(list)
    for order, degree, powers, (above, below) in operator.terms():
        factors = (parameters[name] ** exponent for name, exponent in powers)
        terms[order].append(sympy.Mul(sympy.Rational(above, below), variable**degree, *factors))
    return {order: sympy.Add(*summands) for order, summands in terms.items()}
