"""Times products from Python beside the same from Rust, and beside `sympy.holonomic`, in one process.

The module must be built with the cargo feature `timing`, as `scripts/bench-python` does.
"""

import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import sympy

import weyl
from weyl import D, _native, x

SIZES = [(3, 2), (10, 10), (30, 30)]
BITS = 32
ROUNDS = 201
ROUND_SECONDS = 0.005


def random_operator(order: int, degree: int) -> weyl.Operator:
    def number() -> int:
        return random.randrange(-(1 << BITS - 1), 1 << BITS - 1)

    terms = (number() * x**i * D**j for i in range(degree + 1) for j in range(order + 1))
    return sum(terms, weyl.Operator())


def seconds_per_product(left: Any, right: Any, count: int) -> float:
    start = time.perf_counter()
    for _ in range(count):
        left * right
    return (time.perf_counter() - start) / count


def row(order: int, degree: int) -> str:
    left, right = random_operator(order, degree), random_operator(order, degree)
    time_in_rust: Callable[..., float] = vars(_native)["time_products"]
    count = 1 + int(ROUND_SECONDS / seconds_per_product(left, right, 20))
    # The rounds alternate, so that a change in the machine's speed hits both alike.
    rounds = [
        (seconds_per_product(left, right, count), time_in_rust(left._value, right._value, count) / count)
        for _ in range(ROUNDS)
    ]
    ours = statistics.median(python for python, _ in rounds)
    overhead = statistics.median(python - rust for python, rust in rounds)
    their_left, their_right = (each.to_holonomic(sympy.Symbol("x")) for each in (left, right))
    assert weyl.from_sympy(their_left * their_right) == left * right
    theirs = statistics.median(seconds_per_product(their_left, their_right, 1) for _ in range(5))
    return (
        f"| {order}, {degree} | {ours * 1e6:.1f} µs | {overhead * 1e6:.1f} µs | {theirs * 1e3:.2f} ms "
        f"| {theirs / ours:.0f}× |"
    )


def seconds_to_import() -> float:
    script = "import time; start = time.perf_counter(); import weyl; print(time.perf_counter() - start)"
    return statistics.median(
        float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(11)
    )


if __name__ == "__main__":
    random.seed(1)
    print("| order, degree | from Python | more than from Rust | `sympy.holonomic` | we are faster by |")
    print("| --- | --- | --- | --- | --- |")
    for size in SIZES:
        print(row(*size))
    print(f"`import weyl` takes {seconds_to_import() * 1e3:.0f} ms.")
