"""From SymPy's expression trees to operators. SymPy is imported only when this is called."""

from __future__ import annotations

from typing import Any, NamedTuple

from ._errors import DomainError, InexactError
from ._native import Value
from ._operator import Operator
from ._sums import balanced_sum
from ._symbols import D, Q, S, n, x


def from_sympy(equation: Any, unknown: Any = None, *, ratio: Any = None) -> Operator:
    """The operator of a linear homogeneous equation in SymPy, given as an `Eq` or as its left side.

    Other symbols than the variable become parameters. A recurrence that reaches back to `a(n - k)` has `n`
    replaced by `n + k`. An equation in `y(q*X)` needs its `ratio`. With a symbol for `unknown`, this converts
    a rational function of it. It also takes the operators of `sympy.holonomic`, and gives that of a
    `HolonomicFunction` or a `HolonomicSequence`.
    """
    import sympy

    equation = getattr(equation, "annihilator", getattr(equation, "recurrence", equation))
    if hasattr(equation, "listofpoly"):
        return _from_holonomic(equation)
    if isinstance(equation, sympy.Equality):
        equation = equation.lhs - equation.rhs
    if isinstance(equation, sympy.Poly):
        equation = equation.as_expr()
    if not isinstance(equation, sympy.Expr):
        raise TypeError(f"expected a SymPy equation or expression, and found {type(equation).__name__}")
    if isinstance(unknown, sympy.Symbol):
        return _Converter(equation, unknown, _variable_named(unknown), {}).convert(equation).free

    calls = _calls(equation, unknown)
    variable = _variable_of(calls, unknown, ratio)
    if ratio is not None:
        converter = _Converter(equation, variable, x, _dilations(calls, variable, ratio))
    elif equation.has(sympy.Derivative) or all(_argument(call) == variable for call in calls):
        is_sequence = not equation.has(sympy.Derivative) and _variable_named(variable) == n
        plain = {call: Operator(1) for call in calls if _argument(call) == variable}
        converter = _Converter(equation, variable, n if is_sequence else x, plain)
    else:
        shifts = {call: _shift(call, variable) for call in calls}
        back = max(0, -min(shifts.values()))
        powers = {call: S ** (shift + back) for call, shift in shifts.items()}
        converter = _Converter(equation, variable, n + back, powers)
    operator, free = converter.convert(equation)
    if free:
        raise DomainError(f"this equation is not homogeneous: it has the term {free._plain()} on its left")
    return operator


class _Linear(NamedTuple):
    """An expression as an operator on the unknown function, plus a part that is free of it."""

    operator: Operator
    free: Operator


class _Converter:
    """Walks an expression, given what its variable and the values of its unknown function stand for."""

    def __init__(self, expression: Any, variable: Any, image: Operator, calls: dict[Any, Operator]) -> None:
        self.variable, self.image, self.calls = variable, image, calls
        names = [str(symbol) for symbol in expression.free_symbols | {variable}]
        for name in {name for name in names if names.count(name) > 1}:
            raise DomainError(f"two different symbols are called `{name}`: compare their assumptions")

    def convert(self, node: Any) -> _Linear:
        zero = Operator()
        if node in self.calls:
            return _Linear(self.calls[node], zero)
        if node.is_Rational:
            return _Linear(zero, Operator(node))
        if node.is_Float:
            raise InexactError(f"{node} is a Float, and weyl is exact: write it with `sympy.Rational`")
        if node.is_Symbol and node.is_commutative and not node.is_Indexed:
            is_variable = node == self.variable
            return _Linear(zero, self.image if is_variable else Operator._of(Value.from_parameter(str(node))))
        if node.is_Add:
            operators, frees = zip(*map(self.convert, node.args), strict=True)
            return _Linear(balanced_sum(operators), balanced_sum(frees))
        if node.is_Mul:
            return self._product(node)
        if node.is_Pow and node.exp.is_Integer:
            base = self.convert(node.base)
            if base.operator:
                raise DomainError(f"this equation is not linear: it has {node}")
            return _Linear(zero, base.free ** int(node.exp))
        if node.is_Derivative and all(v == self.variable and k.is_Integer for v, k in node.variable_count):
            derivative, inner = D ** int(node.derivative_count), self.convert(node.expr)
            return _Linear(derivative * inner.operator, derivative.apply(inner.free))
        raise DomainError(
            f"{node} is neither a rational function of {self.variable} and parameters, nor linear in the "
            "unknown function and its derivatives or its shifts"
        )

    def _product(self, node: Any) -> _Linear:
        operator, free = Operator(), Operator(1)
        for factor in map(self.convert, node.args):
            if operator and factor.operator:
                raise DomainError(f"this equation is not linear: it has {node}")
            operator, free = factor.free * operator + free * factor.operator, free * factor.free
        return _Linear(operator, free)


def _from_holonomic(operator: Any) -> Operator:
    base = operator.parent.base
    variable, generator = (n, S) if hasattr(operator.parent, "shift_operator") else (x, D)

    def term(order: int, element: Any) -> Operator:
        coefficient = base.to_sympy(element)
        return (
            _Converter(coefficient, base.gens[0], variable, {}).convert(coefficient).free * generator**order
        )

    return balanced_sum(term(order, element) for order, element in enumerate(operator.listofpoly))


def _variable_named(symbol: Any) -> Operator:
    """Where nothing else tells the ring, `n` is the variable of recurrences."""
    return n if symbol.name == "n" else x


def _argument(call: Any) -> Any:
    return call.args[-1]


def _function(call: Any) -> Any:
    return call.base if call.is_Indexed else call.func


def _calls(equation: Any, unknown: Any) -> set[Any]:
    """The values of the unknown function in the equation, such as `a(n + 1)` or `a[n]`."""
    import sympy

    calls: set[Any] = equation.atoms(sympy.core.function.AppliedUndef, sympy.Indexed)
    if unknown is not None:
        calls = {call for call in calls if _function(call) == _function(unknown)}
    functions = sorted({str(_function(call)) for call in calls})
    if len(functions) != 1:
        found = ", ".join(functions) or "none: for a rational function, pass its variable too"
        raise DomainError(f"an equation must have one unknown function, and this has {found}")
    for call in calls:
        if len(call.indices if call.is_Indexed else call.args) != 1:
            raise DomainError(f"the unknown function must have one argument, unlike {call}")
    return calls


def _variable_of(calls: set[Any], unknown: Any, ratio: Any) -> Any:
    arguments = map(_argument, calls if unknown is None else [unknown])
    symbols = {symbol for argument in arguments for symbol in argument.free_symbols} - {ratio}
    if len(symbols) != 1:
        raise DomainError("the arguments of the unknown must have one symbol: for `y(q*X)`, give the `ratio`")
    return symbols.pop()


def _shift(call: Any, variable: Any) -> int:
    shift = (_argument(call) - variable).expand()
    if not shift.is_Integer:
        raise DomainError(f"{call} is no shift of {variable} by an integer: for `y(q*X)`, give the `ratio`")
    return int(shift)


def _dilations(calls: set[Any], variable: Any, ratio: Any) -> dict[Any, Operator]:
    import sympy

    ratio = sympy.sympify(ratio, strict=True)
    generator = Q(_Converter(ratio, variable, x, {}).convert(ratio).free)

    def power(call: Any) -> Operator:
        factor = _argument(call) / variable
        if factor.is_Rational:
            # Unless the ratio is a root of unity, each of its powers has another bit.
            candidates = range(max(abs(factor.p), factor.q).bit_length() + 1)
        else:
            exponent = factor.as_base_exp()[1]
            candidates = range(max(exponent, 0), exponent + 1) if exponent.is_Integer else range(0)
        for exponent in candidates:
            if ratio**exponent == factor:
                return generator**exponent
        raise DomainError(f"the argument of {call} is not {variable} times a natural power of {ratio}")

    return {call: power(call) for call in calls}
