"""Has each system print random operators for the calculator, and evaluate what the calculator prints.

A text may be refused, but never read as another operator. Usage: check.py CALCULATOR SEED
"""

import json
import subprocess
import sys
from collections import Counter
from fractions import Fraction

from in_sage import SAGE
from in_sympy import SYMPY
from macaulay2 import MACAULAY2
from operators import Operator, System, huge_operators, random_operators, written
from singular import SINGULAR

OPERATORS_EACH = 25


def calculate(calculator: str, text: str, options: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [calculator, "--file", "-", *options], input=text, capture_output=True, text=True, check=False
    )


def outcome(calculator: str, text: str, operator: Operator) -> str:
    """`read`, `refused` or `WRONG`. Like a user, it takes the advice to say that the factors commute."""
    done = calculate(calculator, text, ["--format", "json"])
    if "--commutative" in done.stderr:
        done = calculate(calculator, text, ["--format", "json", "--commutative"])
    if done.returncode == 1 and not done.stdout:
        return "refused"
    found = [json.loads(line) for line in done.stdout.splitlines()]
    is_right = [
        (stored["ring"], stored["denominator"]) == ("derivative", None)
        and {(term["order"], term["degree"]): Fraction(term["coefficient"]) for term in stored["terms"]}
        == operator
        for stored in found
    ]
    return "read" if is_right == [True] else "WRONG"


def count_faults(calculator: str, system: System, seed: int) -> int:
    operators = list(random_operators(seed, OPERATORS_EACH))
    styles: dict[str, Counter[str]] = {}
    for operator in operators:
        for style, text in system.prints(operator):
            result = outcome(calculator, text, operator)
            styles.setdefault(style, Counter())[result] += 1
            if result == "WRONG":
                print(f"{system.name}, {style}: misread\n{text}")
    for operator in operators + (list(huge_operators()) if system.takes_huge else []):
        ours = calculate(calculator, written(operator, "x", "D"), system.options).stdout.strip()
        # Python's own limit is what the output has to meet.
        sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)
        styles.setdefault("our output", Counter())["equal" if system.agrees(ours, operator) else "WRONG"] += 1
        sys.set_int_max_str_digits(0)
    for style, counts in styles.items():
        tally = ", ".join(f"{count} {name}" for name, count in sorted(counts.items()))
        print(f"{system.name:<10} {style:<40} {tally}")
    return sum(counts["WRONG"] for counts in styles.values())


def main() -> None:
    calculator, seed = sys.argv[1], int(sys.argv[2])
    faults = sum(count_faults(calculator, system, seed) for system in [SINGULAR, MACAULAY2, SYMPY, SAGE])
    print(f"{faults} faults")
    sys.exit(faults > 0)


if __name__ == "__main__":
    main()
