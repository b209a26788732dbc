"""The conversions of ore_algebra's operators, where that package is installed."""

import pytest

import weyl
from weyl import D, Q, S, n, theta, x

# Sage must be set up before any of its parts is imported.
pytest.importorskip("sage.all__sagemath_symbolics")
ore_algebra = pytest.importorskip("ore_algebra")
rings = pytest.importorskip("sage.rings.rational_field")
a, q = weyl.params("a q")


def algebra(generator, parameters=None, has_denominators=False, **options):
    constants = rings.QQ[parameters].fraction_field() if parameters else rings.QQ
    base = constants["t"].fraction_field() if has_denominators else constants["t"]
    return ore_algebra.OreAlgebra(base, generator, **options)


@pytest.mark.parametrize(
    ("theirs", "left", "right"),
    [
        (lambda: algebra("Dt"), x * D / 3 + 1, D**2 - x**2),
        (lambda: algebra("Dt", "a, b", True), 1 / (x - a) * D, D / a + x),
        (lambda: algebra("Tt"), theta - x, x * theta),
        (lambda: algebra("St", "a", True), S / n, n * S + a),
        (lambda: algebra("Qt", q=2), Q(2) + x, x * Q(2)),
        (lambda: algebra("Qt", "q"), Q(q) + x, x * Q(q)),
    ],
)
def test_products_agree(theirs, left, right):
    target = theirs()
    product = weyl.to_ore_algebra(left, target) * weyl.to_ore_algebra(right, target)
    assert weyl.from_ore_algebra(product) == left * right


def test_a_difference_becomes_a_shift():
    assert weyl.from_ore_algebra(algebra("Ft").gen() ** 2) == (S - 1) ** 2


def test_the_numbers_of_sage_work_on_either_side():
    half = rings.QQ(1) / 2
    assert half * D == D * half == D / half.denominator()


@pytest.mark.parametrize("operator", [S, theta, a * D, D / x, n], ids=str)
def test_what_does_not_fit_is_refused(operator):
    with pytest.raises(weyl.WeylError):
        weyl.to_ore_algebra(operator, algebra("Dt"))
