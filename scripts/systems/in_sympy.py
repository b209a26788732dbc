"""SymPy, in this process."""

from collections.abc import Iterator

import sympy
from sympy.holonomic import DifferentialOperators, HolonomicFunction

from operators import Operator, System

x, D = sympy.symbols("x D")
PRINTERS = {
    "str": str,
    "srepr": sympy.srepr,
    "latex": sympy.latex,
    "pretty": lambda expression: sympy.pretty(expression, use_unicode=False),
    "unicode": lambda expression: sympy.pretty(expression, use_unicode=True),
    "maple_code": lambda expression: sympy.maple_code(expression, strict=False),
    "mathematica_code": sympy.mathematica_code,
}


def polynomial(operator: Operator) -> sympy.Expr:
    return sympy.Add(*(sympy.Rational(c) * x**degree * D**order for (order, degree), c in operator.items()))


def prints(operator: Operator) -> Iterator[tuple[str, str]]:
    function = sympy.Function("f")(x)
    left = sympy.Add(
        *(sympy.Rational(c) * x**degree * function.diff(x, order) for (order, degree), c in operator.items())
    )
    forms = {
        "polynomial": polynomial(operator),
        "left side": left,
        "equation": sympy.Eq(left.collect(function), 0),
    }
    for form, expression in forms.items():
        yield from ((f"{name} of the {form}", printer(expression)) for name, printer in PRINTERS.items())
    _, generator = DifferentialOperators(sympy.QQ.old_poly_ring(x), "Dx")
    annihilator = sum(
        (sympy.Rational(c) * x**degree * generator**order for (order, degree), c in operator.items()),
        0 * generator,
    )
    yield "holonomic operator", str(annihilator)
    yield "HolonomicFunction", str(HolonomicFunction(annihilator, x))


def agrees(text: str, operator: Operator) -> bool:
    ring, variable, generator = sympy.ring("x, D", sympy.QQ)
    value = eval(text, {"ZZ": sympy.QQ, "x": variable, "D": generator})
    return bool(
        value
        == ring(
            {(degree, order): sympy.QQ(c.numerator, c.denominator) for (order, degree), c in operator.items()}
        )
    )


SYMPY = System("SymPy", prints, ["--format", "sage"], agrees, takes_huge=True)
