"""The symbols from which operators are built."""

from typing import Any

from ._arithmetic import Operand, required
from ._native import Value
from ._operator import Operator

#: The variable of `D`, `theta` and `Q`.
x: Operator = Operator._of(Value.from_variable("D"))
#: The variable of `S`.
n: Operator = Operator._of(Value.from_variable("S"))
#: The derivative, with `D*x == x*D + 1`.
D: Operator = Operator._of(Value.from_generator("D", None))
#: Euler's derivative, with `theta*x == x*theta + x`.
theta: Operator = Operator._of(Value.from_generator("theta", None))
#: The shift, with `S*n == (n + 1)*S`.
S: Operator = Operator._of(Value.from_generator("S", None))


def Q(ratio: Operand) -> Operator:
    """The dilation with `Q*x == ratio*x*Q`. The ratio is a number, or the parameter `q`.

    >>> Q(2)*x
    q = 2; 2*x*Q
    """
    return Operator._of(Value.from_generator("Q", required(ratio)))


def split_names(names: str) -> list[str]:
    """The names in a text that has spaces or commas between them."""
    return names.replace(",", " ").split()


def params(names: str) -> Any:
    """The parameters of these names, which commute with everything.

    As with SymPy's `symbols`, several names give a tuple, and one gives an `Operator` unless a comma follows.

    >>> a, b = params("a b")
    >>> (D - a)*(D - b)
    params a, b; D^2 + (-a - b)*D + a*b
    """
    parameters = tuple(Operator._of(Value.from_parameter(name)) for name in split_names(names))
    return parameters[0] if len(parameters) == 1 and "," not in names else parameters
