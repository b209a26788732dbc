"""Each operation reaches the right method of the library, and brings its notes."""

import io
import math
import pickle
import re
from fractions import Fraction
from pathlib import Path

import pytest

import weyl
from weyl import D, Q, S, n, theta, x

ROOT = Path(__file__).parents[2]
a, b, q = weyl.params("a, b, q")


def test_every_function_of_the_calculator_is_here():
    declared = (ROOT / "weyl-cli/src/functions.rs").read_text()
    names = set(re.findall(r'(?:function|listing)\("(\w+)\(', declared)) - {"list"}
    assert len(names) > 35
    assert [name for name in names if not hasattr(weyl.Operator, name) and not hasattr(weyl, name)] == []


@pytest.mark.parametrize(("v", "g"), [(x, D), (x, theta), (n, S), (x, Q(2)), (x, Q(q))], ids=str)
@pytest.mark.parametrize("c", [3, a], ids=str)
def test_division_and_multiples_in_every_ring(v, g, c):
    left, right, other = v * g + c, g - v, g + 1
    product = left * right
    assert divmod(product + v, right) == ((product + v) // right, (product + v) % right) == (left, v)
    assert ((product + v).quo(right), (product + v).rem(right)) == (left, v)
    assert ((product + v).left_quo(left), (product + v).left_rem(left)) == (right, v)
    assert product.gcrd(other * right).monic() == right
    assert product.gcld(left * other).left_rem(left) == 0
    multiple = left.lclm(right, other)
    assert (multiple.order(), multiple % left, multiple % right, multiple % other) == (3, 0, 0, 0)
    assert left.lcrm(right).left_rem(right) == 0
    assert left.commutator(right) == product - right * left
    assert left.symmetric_product(left) == left.symmetric_power(2)
    assert left.mul(right, "naive") == product


def test_parts_and_maps():
    operator = (2 * x * D**2 + 4) / 6
    assert (operator.order(), operator.degree(), operator.coefficient(0)) == (2, 1, Fraction(2, 3))
    assert (operator.leading_coefficient(), operator.primitive_part()) == (x / 3, x * D**2 + 2)
    assert (operator.monic().denominator(), operator.monic().clear_denominators()) == (x, x * D**2 + 2)
    assert (x * D**2).adjoint() == D**2 * x
    assert (x * D**2).transpose() == x**2 * D
    assert ((x * D**3).reflect(), (x**3 * D).reflect_inverse()) == (-D * x**3, -(D**3) * x)
    assert (x**2 * D**2).to_euler() == theta * (theta - 1)
    assert (theta**2).to_derivative() == (x * D) ** 2
    assert (D - 1).to_recurrence() == (n + 1) * S - 1
    assert ((n + 1) * S - 1).to_differential() == D - 1
    assert (D - 1).compose(x**2) == D - 2 * x
    assert (D**2 + x * D + 1).exterior_power(2) == D + x
    assert (S - 1)(n**2) == 2 * n + 1
    assert (a * D + b).set(a, 2) == (a * D + b).set("a", 2) == 2 * D + b
    assert (a * D + b).set(b=0, a=Fraction(1, 2)) == D / 2


def test_guesses_warn_at_the_line_of_the_caller():
    with pytest.warns(weyl.GuessWarning, match="evidence") as warned:
        recurrence = weyl.guess_recurrence((math.factorial(k - 3) for k in range(3, 15)), first_index=3)
    assert (recurrence, warned[0].filename) == (S - n + 2, __file__)
    assert f"evidence {recurrence.evidence}" in str(warned[0].message)
    with pytest.raises(weyl.NotFoundError):
        weyl.guess_recurrence([math.factorial(k) for k in range(12)], max_degree=0)
    with pytest.raises(TypeError, match="in their order"):
        weyl.guess_recurrence({0: 1, 1: 2})


def test_terms_are_integers_where_they_can_be():
    terms = ((n + 1) * S - 2).sequence([1], 5)
    assert terms == [1, 2, 2, Fraction(4, 3), Fraction(2, 3)]
    assert [type(term) for term in terms[2:4]] == [int, Fraction]
    assert (S - n - 1).nth_term([1], 5000) == math.factorial(5000)
    assert (S - n).nth_term([1], 4, first_index=1) == 6
    assert (S - n - a).sequence([1], 3) == [1, a, a * (a + 1)]
    with pytest.raises(weyl.DomainError, match="initial values"):
        (S - 1).sequence(3)


def test_solutions_are_values():
    (exponential,) = (D - 2).series(4)
    assert exponential.coefficients() == [1, 2, 2, Fraction(4, 3)]
    with pytest.raises(IndexError):
        exponential.coefficient(4)
    logarithmic, _ = (theta**2 + x**2).local_basis(3)
    assert logarithmic.terms() == {(0, 1): 1, (2, 1): Fraction(-1, 4), (2, 0): Fraction(1, 4)}
    assert (x * D - 3).polynomial_solutions() == [x**3]
    assert ((n + 1) * S - n).rational_solutions() == [1 / n]
    zero, infinity = (theta * (2 * theta - 1) * (theta**2 - 2)).singularities()
    assert (zero.point(), zero.kind(), zero.exponents()) == (x, "regular", [0, Fraction(1, 2)])
    assert (infinity.point(), infinity.other_exponents()) == (None, weyl.params("s") ** 2 - 2)


def test_an_empty_or_partial_result_says_why():
    for solve in (2 * theta - 1).series, (x**2 * D - 1).local_basis, lambda _: (D - 1).rational_solutions():
        with pytest.warns(weyl.WeylWarning, match="solution"):
            assert solve(3) == []


def test_factors_multiply_back():
    operator = 3 * x * (D**2 - x) * (D - 1)
    factors = operator.factor()
    assert (factors, factors.proven) == ([3 * x, D**2 - x, D - 1], (True, True, True))
    assert math.prod((2 * x**2 - 2).factor()) == 2 * x**2 - 2
    with pytest.warns(weyl.UnprovenWarning, match="order 4"):
        assert (S**4 + n * S + n**2 + 1).factor().proven == (False,)


def test_files(tmp_path):
    path = tmp_path / "ode.mpl"
    path.write_text("A := Dt^2 - k*t:\nB := Dt - 1:\n", encoding="utf-16")
    assert weyl.read(path, "B") == D - 1
    assert weyl.read(str(path), "A", set={"k": 2}) == D**2 - 2 * x
    assert [(each.label, each.parameters()) for each in weyl.read_all(path, params="k")] == [
        ("A", ["k"]),
        ("B", []),
    ]
    with pytest.raises(weyl.ParseError, match='params="k"'):
        weyl.read(path)
    with pytest.raises(weyl.DomainError, match="2 operators"):
        weyl.read(path, params=["k"])
    with pytest.raises(TypeError, match="unknown option"):
        weyl.read(path, parameters="k")


def test_indices_and_initial_values_come_from_files():
    terms = weyl.read_terms(io.BytesIO(b"# factorials\n1 1\n2 1\n3 2\n"))
    assert (terms, terms.first_index, (S - n).nth_term(terms, 5)) == ([1, 1, 2], 1, 24)
    fibonacci = weyl.read(io.StringIO("a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"))
    assert pickle.loads(pickle.dumps(fibonacci)).nth_term(10) == 55


def test_the_size_limit_holds():
    before = weyl.size_limit()
    weyl.set_size_limit(1 << 20)
    try:
        with pytest.raises(weyl.LimitError):
            (x + D) ** 400
    finally:
        weyl.set_size_limit(before)
