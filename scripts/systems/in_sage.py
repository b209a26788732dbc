"""Sage, from passagemath, in this process."""

from collections.abc import Iterator
from typing import Any

from sage.algebras.weyl_algebra import DifferentialWeylAlgebra
from sage.all__sagemath_symbolics import QQ, SR, ZZ, Integer, PolynomialRing, function, latex
from sage.repl.preparse import preparse
from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from operators import Operator, System

POLYNOMIALS = PolynomialRing(QQ, "x")
OPERATORS = OrePolynomialRing(POLYNOMIALS, POLYNOMIALS.derivation(), "D")
PRINTERS = {"repr": repr, "latex": latex, "ascii_art": ascii_art, "unicode_art": unicode_art}


def evaluated(operator: Operator, variable: Any, generator: Any) -> Any:
    return sum(QQ(c) * variable**degree * generator**order for (order, degree), c in operator.items())


def prints(operator: Operator) -> Iterator[tuple[str, str]]:
    x = SR.var("x")
    y = function("y")(x)
    forms = {
        "Ore polynomial": evaluated(operator, POLYNOMIALS.gen(), OPERATORS.gen()),
        "Weyl algebra": evaluated(operator, *DifferentialWeylAlgebra(POLYNOMIALS).gens()),
        "polynomial": evaluated(operator, *PolynomialRing(QQ, "x, D").gens()),
        "equation": sum(QQ(c) * x**degree * y.diff(x, order) for (order, degree), c in operator.items()) == 0,
    }
    for form, value in forms.items():
        # Sage itself fails to draw an element of its Weyl algebra.
        printers = [item for item in PRINTERS.items() if form != "Weyl algebra" or "art" not in item[0]]
        yield from ((f"{name} of the {form}", str(printer(value))) for name, printer in printers)


def agrees(text: str, operator: Operator) -> bool:
    names = {"ZZ": ZZ, "Integer": Integer, "x": POLYNOMIALS.gen(), "D": OPERATORS.gen()}
    expected = evaluated(operator, names["x"], names["D"])
    return all(eval(code, names) == expected for code in [text, preparse(text)])


SAGE = System("Sage", prints, ["--format", "sage"], agrees)
