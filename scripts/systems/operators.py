"""Seeded random operators, and what each system must be able to do with them."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

# The coefficient of x^degree*D^order, under the key (order, degree).
Operator = dict[tuple[int, int], Fraction]


@dataclass(frozen=True)
class System:
    name: str
    # The name of each style in which the system prints the operator, with the text.
    prints: Callable[[Operator], Iterator[tuple[str, str]]]
    # The calculator's options for this system, and whether the system finds the text equal to the operator.
    options: list[str]
    agrees: Callable[[str, Operator], bool]
    # Whether it should also get sums and numbers that are too long for Python's compiler.
    takes_huge: bool = False


def random_operators(seed: int, count: int) -> Iterator[Operator]:
    """From one term to dozens, with small, fractional and long coefficients, and exponents of two digits."""
    generator = random.Random(seed)

    def coefficient() -> Fraction:
        size = generator.choice([1, 1, 9, 9, 10**4, 10**30])
        denominator = generator.choice([1, 1, 1, 2, 7, 12])
        return Fraction(generator.choice([-1, 1]) * generator.randint(1, size), denominator)

    for _ in range(count):
        highest, terms = generator.choice([1, 3, 12]), generator.choice([0, 1, 3, 6, 25])
        operator = {
            (generator.randint(0, highest), generator.randint(0, highest)): coefficient()
            for _ in range(terms)
        }
        yield operator | {(generator.randint(1, highest), generator.randint(0, 1)): coefficient()}


def huge_operators() -> Iterator[Operator]:
    yield {(1, degree): Fraction(degree - 3500, 2) for degree in range(3500)}
    yield {(order, 1): Fraction(-order - 1) for order in range(3100)}
    yield {(1, 0): Fraction(-(7**6000), 10**4300), (0, 0): Fraction(10**4300 - 1)}


def written(operator: Operator, variable: str, generator: str) -> str:
    """A sum that every system reads alike."""
    return " + ".join(
        f"({c})*{variable}^{degree}*{generator}^{order}" for (order, degree), c in operator.items()
    )
