"""What an interactive session needs: LaTeX, threads, Ctrl-C and forks."""

import subprocess
import sys

import pytest

from weyl import D, params, theta, x


def is_balanced(latex):
    return latex.count("{") == latex.count("}") and latex.count(r"\left") == latex.count(r"\right")


def test_results_render_as_latex():
    assert (x * D - 1)._repr_latex_() == r"$\displaystyle x D - 1$"
    assert r"\frac{1}{2} x^{2}" in (D - 1).series(3)._repr_latex_()
    table = (theta * (2 * theta - 1)).singularities()._repr_latex_()
    assert r"x & \text{regular} & 0,\ \frac{1}{2} \\ \infty &" in table
    assert "roots" not in table
    assert (theta**2 - 2).singularities()._repr_latex_().count(r"\text{roots of } s^{2} - 2") == 2


@pytest.mark.parametrize(
    "huge",
    [
        lambda: (x + D) ** 60,
        lambda: (x + 1) ** 900 * D,
        lambda: (x + 1) ** 900 / (x - 1) * D,
        lambda: 1 / (x + 1) ** 900 * D,
        lambda: (x + params("a")) ** 300 * D,
        lambda: 7**100_000 * D,
        lambda: (x + D) ** 400,
        lambda: (D - 1).series(500)[0],
    ],
)
def test_a_huge_result_is_shortened(huge):
    result = huge()
    latex = result._repr_latex_()
    assert len(latex) < 2500 < len(str(result))
    assert is_balanced(latex)
    assert len(result._plain()) < 2500


def test_a_shortened_series_keeps_its_precision():
    assert "x^{500}" in (D - 1).series(500)[0]._repr_latex_()


def output_of(script):
    """The timeout only keeps a hang from stalling the tests."""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_ctrl_c_stops_long_work_and_leaves_the_module_usable():
    # The timer can only fire if the lock is released, and the work would outlast the timeout.
    script = """
import os, signal, threading
from weyl import D, x
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    (D**4 + (x**9 + 1)*D**2 + x**7*D + x + 2).symmetric_power(7)
except KeyboardInterrupt:
    print((D - 1).lclm(D + 1))
"""
    assert output_of(script) == "D^2 - 1\n"


def test_a_child_that_is_forked_after_threaded_work_computes():
    script = """
import multiprocessing
from weyl import D, x
def work(exponent):
    return ((x + D + x*x*D*D + 1)**exponent)**2
expected = work(25)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, [25, 25]) == [expected, expected])
"""
    assert output_of(script) == "True\n"


def test_importing_loads_no_optional_package():
    assert output_of("import sys, weyl; print({'sympy', 'numpy', 'sage'} & set(sys.modules))") == "set()\n"
