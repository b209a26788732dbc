"""Equations to and from SymPy, which also serves as an oracle."""

import pytest
import sympy
from sympy import Derivative, Eq, Function, IndexedBase, Rational, Symbol, symbols
from sympy.holonomic import DifferentialOperators, expr_to_holonomic

import weyl
from weyl import D, Q, S, from_sympy, n, theta, x

t, k, A, R = symbols("t k a q")
y, z, u = Function("y"), Function("z"), IndexedBase("u")
a, q = weyl.params("a q")


@pytest.mark.parametrize(
    ("equation", "operator"),
    [
        (Eq(y(t).diff(t, 2), t * y(t)), D**2 - x),
        (Derivative((1 - t**2) * y(t).diff(t), t) + A * y(t), D * (1 - x**2) * D + a),
        (y(t).diff(t) / (t - A) + y(t) / 2, 1 / (x - a) * D + weyl.parse("1/2")),
        (t * (y(t).diff(t) + 1) - t, x * D),
        (Eq(y(k), k * y(k - 1)), S - n - 1),
        (y(k + 2) - y(k + 1) / k, S**2 - 1 / n * S),
        (Eq(u[k + 1], u[k] + k * u[k - 1]), S**2 - S - n - 1),
        (t * y(t), x),
        (Symbol("n") * y(Symbol("n")), n),
        (Symbol("n") * y(t).diff(t), weyl.params("n") * D),
    ],
    ids=str,
)
def test_equations_are_read(equation, operator):
    assert from_sympy(equation) == operator


@pytest.mark.parametrize(
    ("operator", "ratio"),
    [(D**2 / (x - a) + x, None), ((n + a) / n * S**2 - 1, None), (x * Q(q) ** 2 + a, R), (Q(3) ** 2 - x, 3)],
    ids=str,
)
def test_equations_read_back(operator, ratio):
    assert from_sympy(operator.to_sympy(y(t)), ratio=ratio) == operator


@pytest.mark.parametrize("operator", [(D - x) * (x * D + a) / x, theta**2 - x, S * n * S - a, Q(q) * x - 1])
def test_sympy_applies_an_operator_as_we_do(operator):
    variable = n if "S" in str(operator) else x
    applied = operator.to_sympy(y(t)).replace(y, lambda argument: 1 / (argument**2 + 1)).doit()
    assert sympy.cancel(applied - operator(1 / (variable**2 + 1)).to_sympy(t)) == 0


def test_symbols_keep_their_assumptions():
    positive = Symbol("a", positive=True)
    assert (D - a).to_sympy(y(t), [positive]) == y(t).diff(t) - positive * y(t)
    assert (S - 1).to_sympy(u[k]) == u[k + 1] - u[k]
    assert from_sympy((t + Rational(1, 2)) / A, t) == (2 * x + 1) / (2 * a)


def test_holonomic_operators_convert_both_ways():
    _, derivative = DifferentialOperators(sympy.QQ.old_poly_ring(t), "Dt")
    theirs = (t * derivative + 1) * (derivative - t**2)
    assert from_sympy(theirs) == (x * D + 1) * (D - x**2)
    assert from_sympy((x * D + 1).to_holonomic(t) * (D - x**2).to_holonomic(t)) == from_sympy(theirs)
    sine = expr_to_holonomic(sympy.sin(t))
    assert from_sympy(sine) == D**2 + 1
    assert from_sympy(sine.to_sequence()[0][0]) == (n + 1) * (n + 2) * S**2 + 1
    for operator in (n + a) * S - 1, D**2 / 3 - a * x:
        assert from_sympy(operator.to_holonomic(t)) == operator


@pytest.mark.parametrize(
    ("equation", "words"),
    [
        (y(t).diff(t) - y(t) ** 2, "not linear"),
        (y(t).diff(t) * y(t), "not linear"),
        (y(t).diff(t) - 1, "not homogeneous"),
        (y(t).diff(t) - sympy.sin(t) * y(t), "sin"),
        (y(t).diff(t) - sympy.sqrt(t) * y(t), "sqrt"),
        (y(t).diff(t) - sympy.pi * y(t), "pi"),
        (y(t).diff(t) - y(t - 1), r"y\(t - 1\)"),
        (y(t).diff(t) - y(0), r"y\(0\)"),
        (y(t).diff(t) - z(t), "y, z"),
        (y(t, k).diff(t), "one argument"),
        (y(2 * k) - y(k), "ratio"),
        (y(t).diff(t) - 0.5 * y(t), "Float"),
        (y(t).diff(t) - Symbol("t", positive=True) * y(t), "two different symbols"),
        (y(t).diff(t) - Symbol("x") * y(t), "`x`"),
        (t + 1, "none"),
    ],
    ids=str,
)
def test_other_equations_are_refused(equation, words):
    with pytest.raises(weyl.WeylError, match=words):
        from_sympy(equation)


def test_text_is_never_evaluated():
    with pytest.raises(TypeError):
        from_sympy("y(t)")
    with pytest.raises(weyl.DomainError, match="no identifier"):
        from_sympy(Symbol("1 + 1") * y(t).diff(t))
