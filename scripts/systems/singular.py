"""Singular, as a program."""

import subprocess
from collections.abc import Iterator

from operators import Operator, System, written

RING = "ring r = 0,(x,D),dp; def W = nc_algebra(1,1); setring W;\n"
# In the second ring the generator comes first, and in the third the variable is a parameter.
RINGS = {
    "x, D": RING,
    "d, x": "ring r = 0,(d,x),dp; def W = nc_algebra(1,-1); setring W;\n",
    "x as a parameter": "ring r = (0,x),(D),dp;\n",
    "t, Dt": "ring r = 0,(t,Dt),lp; def W = nc_algebra(1,1); setring W;\n",
}
NAMES = {"d, x": ("x", "d"), "t, Dt": ("t", "Dt")}
STYLES = [
    "L",
    "string(L)",
    "ideal(L)",
    "print(ideal(L))",
    "list(L)",
    "list(ideal(L))",
    "matrix(L)",
    "short = 0; L",
]


def run(program: str) -> str:
    return subprocess.run(
        ["Singular", "-q"], input=program, capture_output=True, text=True, check=True
    ).stdout


def prints(operator: Operator) -> Iterator[tuple[str, str]]:
    for name, ring in RINGS.items():
        definition = f"poly L = {written(operator, *NAMES.get(name, ('x', 'D')))};\n"
        texts = run(ring + definition + "".join(f'{style}; "@@@";\n' for style in STYLES)).split("@@@\n")
        # Without its ring nobody could tell the generator `dx` from the monomial d*x.
        bare = [] if name == "d, x" else zip(STYLES, texts, strict=False)
        yield from ((f"{style} in {name}", text) for style, text in bare)
        yield f"a script in {name}", f"{ring}poly L = {texts[0]};\n"


def agrees(text: str, operator: Operator) -> bool:
    return run(f"{RING}poly L = {text};\nL == {written(operator, 'x', 'D')};\n").strip() == "1"


SINGULAR = System("Singular", prints, ["--format", "singular"], agrees)
