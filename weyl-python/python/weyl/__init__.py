"""Exact and fast computation with linear differential and recurrence operators.

>>> from weyl import D, x
>>> D*x
x*D + 1
"""

from . import _native
from ._errors import (
    AmbiguousError,
    DivisionByZeroError,
    DomainError,
    GuessWarning,
    InexactError,
    InternalError,
    LimitError,
    NotFoundError,
    ParseError,
    RingMismatchError,
    UnprovenWarning,
    WeylError,
    WeylWarning,
)
from ._guessing import guess_differential, guess_recurrence
from ._native import set_size_limit, size_limit
from ._operator import Operator
from ._ore_algebra import from_ore_algebra, to_ore_algebra
from ._reading import parse, read, read_all, read_terms
from ._sequences import Terms
from ._solutions import Factors, LocalSolution, Series, Singularity
from ._symbols import D, Q, S, n, params, theta, x
from ._sympy_input import from_sympy

__version__: str = _native.VERSION

__all__ = [
    "AmbiguousError",
    "D",
    "DivisionByZeroError",
    "DomainError",
    "Factors",
    "GuessWarning",
    "InexactError",
    "InternalError",
    "LimitError",
    "LocalSolution",
    "NotFoundError",
    "Operator",
    "ParseError",
    "Q",
    "RingMismatchError",
    "S",
    "Series",
    "Singularity",
    "Terms",
    "UnprovenWarning",
    "WeylError",
    "WeylWarning",
    "from_ore_algebra",
    "from_sympy",
    "guess_differential",
    "guess_recurrence",
    "n",
    "params",
    "parse",
    "read",
    "read_all",
    "read_terms",
    "set_size_limit",
    "size_limit",
    "theta",
    "to_ore_algebra",
    "x",
]

# Pickles and tracebacks name a class by its module, and only this one is here to stay.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
