"""Macaulay2, as a program."""

import re
import subprocess
from collections.abc import Iterator

from operators import Operator, System, written

RING = "W = QQ[x, dx, WeylAlgebra => {x => dx}]"
INDEXED_RING = "V = QQ[t_1, dt_1, WeylAlgebra => {t_1 => dt_1}]"
STYLES = ["L", "toString L", "toExternalString L", "tex L", "texMath L", "{L}", "ideal L", "toString ideal L"]


def outputs(statements: list[str]) -> list[str]:
    """What Macaulay2 shows after each of the statements."""
    command = ["M2", "--no-readline", "--silent", "-q", "--print-width", "79"]
    session = subprocess.run(
        command, input="\n".join(statements) + "\n", capture_output=True, text=True, check=True
    )
    return re.split(r"(?m)^i\d+ : .*\n?", session.stdout)[1:]


def prints(operator: Operator) -> Iterator[tuple[str, str]]:
    rings = {"": (RING, "x", "dx"), " with indices": (INDEXED_RING, "t_1", "dt_1")}
    statements = []
    for ring, variable, generator in rings.values():
        statements += [ring, f"L = {written(operator, variable, generator)};", *STYLES, "print toString L"]
    labels = [
        label for name in rings for label in ["", "", *(style + name for style in STYLES), "print" + name]
    ]
    yield from ((label, text) for label, text in zip(labels, outputs(statements), strict=False) if label)


def agrees(text: str, operator: Operator) -> bool:
    return "true" in outputs([RING, f"{text} == {written(operator, 'x', 'dx')}"])[1]


MACAULAY2 = System("Macaulay2", prints, ["--names", "x,dx"], agrees)
