"""Operators behave as Python's own values do."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy
import pytest
import sympy

import weyl
from weyl import D, Q, S, n, theta, x

a, q = weyl.params("a q")
SAMPLES = [
    x**2 * D**3 + 5 * D,
    theta**2 - x / 3,
    S * (1 / n),
    Q(Fraction(2, 3)) * x,
    Q(q) * x + a,
    (D - a) / (x - a),
    n + a,
    1 / x,
    weyl.params("n") * D,
    weyl.params("x") * n,
    weyl.params("n") * x,
    weyl.params("x") + 1,
    weyl.Operator(Fraction(1, 2)),
    weyl.Operator(),
]


def test_each_ring_has_its_rule():
    assert D * x - x * D == 1
    assert theta * x == x * theta + x
    assert S * n == (n + 1) * S
    assert Q(2) * x == 2 * x * Q(2)
    assert Q(q) * x == q * x * Q(q)
    assert str(D / x) == "1/x*D - 1/x^2"
    assert x**-2 == 1 / (x * x)


@pytest.mark.parametrize("operator", SAMPLES, ids=str)
def test_text_and_pickles_read_back(operator):
    for again in weyl.parse(str(operator)), pickle.loads(pickle.dumps(operator)), copy.deepcopy(operator):
        assert again == operator
        assert hash(again) == hash(operator)


def test_a_pickle_of_the_first_release_opens():
    stored = b"cweyl\nOperator\n(tR(dVtext\nVx*D + 1\nsVlabel\nVL\nsVevidence\nI7\nsVproblem\nVno values\nsb."
    operator = pickle.loads(stored)
    assert (operator, operator.label, operator.evidence) == (D * x, "L", 7)


def test_equal_values_share_a_key():
    assert len(set(SAMPLES)) == len(SAMPLES)
    assert {1: "one", Fraction(1, 2): "half", 0.25: "float"}[(x + 1 - x) / 2] == "half"
    assert theta * x - x * theta == x
    assert S - S + 1 == D - D + 1
    assert x != n and D != 0.5 and D != "D"
    assert not D - D


def test_nothing_can_be_assigned():
    operator = before = D + 1
    operator += 1
    assert before == D + 1
    with pytest.raises(AttributeError):
        operator.order = 3


@pytest.mark.parametrize(
    "three", [3, Fraction(3), sympy.Integer(3), numpy.int8(3), gmpy2.mpz(3), gmpy2.mpq(3)]
)
def test_integers_of_all_kinds_work_on_either_side(three):
    results = [three * D, D * three, three + D, three - D, D - three, D / three, three / x]
    assert list(map(str, results)) == ["3*D", "3*D", "D + 3", "-D + 3", "D - 3", "1/3*D", "3/x"]


@pytest.mark.parametrize("third", [Fraction(-1, 3), sympy.Rational(-1, 3), gmpy2.mpq(-1, 3)])
def test_fractions_of_all_kinds_work_on_either_side(third):
    assert third * x == x * third == -x / 3


@pytest.mark.parametrize(
    "integer", [2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**64, -(7**500_000)], ids=hash
)
def test_integers_of_any_size_pass_both_ways(integer):
    assert (integer * x).evaluate(1) == integer
    assert (x / integer).evaluate(1) == Fraction(1, integer)
    assert type((integer * x).evaluate(1)) is int


@pytest.mark.parametrize(
    "inexact", [0.5, 2.0, 1j, Decimal("0.5"), numpy.float32(1), sympy.Float(1), gmpy2.mpfr(1)], ids=repr
)
def test_floats_are_refused(inexact):
    for attempt in lambda: inexact * D, lambda: D + inexact, lambda: (S - 1).sequence([inexact], 2):
        with pytest.raises(weyl.InexactError):
            attempt()


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda: x ^ 2, TypeError, r"write `\*\*`"),
        (lambda: 2 ^ x, TypeError, r"write `\*\*`"),
        (lambda: x**0.5, TypeError, "must be an integer"),
        (lambda: D + S, weyl.RingMismatchError, "does not mix"),
        (lambda: x * S, weyl.RingMismatchError, "does not mix"),
        (lambda: Q(2) + Q(3), weyl.RingMismatchError, "q = 2 and q = 3"),
        (lambda: sum(weyl.params("n x")), ValueError, "cannot be a parameter"),
        (lambda: D / 0, ZeroDivisionError, "zero"),
        (lambda: (1 / x).evaluate(0), ZeroDivisionError, "pole"),
        (lambda: (1 / a).set(a, 0), ZeroDivisionError, "`a` = 0"),
        (lambda: 1 / D, ValueError, "divi"),
        (lambda: (x + D) ** 10**6, OverflowError, "limit"),
        (lambda: D**10**30, OverflowError, "limit"),
        (lambda: D.series(-1), ValueError, "negative"),
        (lambda: D.lclm("D"), TypeError, "weyl.parse"),
        (lambda: D.format("troff"), ValueError, "choose from"),
        (lambda: (D - a).factor(), ValueError, r"\.set\(a=…\)"),
        (lambda: weyl.parse("x*D +"), weyl.ParseError, "column"),
        (lambda: weyl.params("D"), ValueError, "generator"),
    ],
)
def test_errors_say_what_to_do(attempt, error, words):
    with pytest.raises(error, match=words):
        attempt()


def test_errors_can_cross_to_another_process():
    assert type(pickle.loads(pickle.dumps(weyl.LimitError("large")))) is weyl.LimitError
