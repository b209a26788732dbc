"""Operators as Python values: arithmetic, comparison and text."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, NoReturn, SupportsIndex, TypeAlias

from ._display import Display, shortened
from ._native import Value
from ._numbers import Number, as_value, from_pair, index

if TYPE_CHECKING:
    from typing_extensions import Self

Format: TypeAlias = Literal["text", "latex", "maple", "mathematica", "sage", "singular", "json"]
Algorithm: TypeAlias = Literal["auto", "naive", "takayama", "square", "hermite", "reflection"]
Operand: TypeAlias = "Arithmetic | Number"

#: A notebook shows only the size of an operator of more bytes, since even its text takes long.
MOST_SHOWN_BYTES = 4 << 20


def operand(item: object) -> Value | None:
    """The native value of an operator or an exact number, and `None` for anything else."""
    return item._value if isinstance(item, Arithmetic) else as_value(item)


def required(item: object) -> Value:
    """The native value of what must be an operator or an exact number."""
    value = operand(item)
    if value is None:
        package = type(item).__module__.partition(".")[0]
        readers = {"sympy": "from_sympy", "ore_algebra": "from_ore_algebra"}
        reader = "parse" if isinstance(item, str) else readers.get(package)
        hint = f": `weyl.{reader}` converts it" if reader else ""
        raise TypeError(f"expected an operator or an exact number, and found {type(item).__name__}{hint}")
    return value


class Arithmetic(Display):
    """The part of `Operator` that Python's signs and built-in functions reach."""

    __slots__ = ("_value",)
    _value: Value

    # This makes NumPy's numbers leave the operation to us.
    __array_ufunc__ = None

    def __new__(cls, value: Operand = 0) -> Self:
        return cls._of(required(value))

    @classmethod
    def _of(cls, value: Value) -> Self:
        made = object.__new__(cls)
        made._value = value
        return made

    def _number_or_self(self) -> Number | Self:
        pair = self._value.as_number()
        return self if pair is None else from_pair(pair)

    def _combined(self, other: object, method: Callable[[Value, Value], Value]) -> Self:
        value = operand(other)
        if value is None:
            return NotImplemented  # type: ignore[no-any-return]
        return self._of(method(self._value, value))

    def __add__(self, other: Operand) -> Self:
        return self._combined(other, Value.add)

    def __radd__(self, other: Operand) -> Self:
        return self._combined(other, Value.add)

    def __sub__(self, other: Operand) -> Self:
        return self._combined(other, Value.subtract)

    def __rsub__(self, other: Operand) -> Self:
        return self._combined(other, lambda right, left: left.subtract(right))

    def __mul__(self, other: Operand) -> Self:
        return self._combined(other, Value.multiply)

    def __rmul__(self, other: Operand) -> Self:
        return self._combined(other, lambda right, left: left.multiply(right))

    def __truediv__(self, other: Operand) -> Self:
        return self._combined(other, lambda left, right: left.multiply(right.unary("reciprocal")))

    def __rtruediv__(self, other: Operand) -> Self:
        return self._combined(other, lambda right, left: left.multiply(right.unary("reciprocal")))

    def __floordiv__(self, other: Operand) -> Self:
        return self._combined(other, lambda left, right: left.binary("quo", right))

    def __rfloordiv__(self, other: Operand) -> Self:
        return self._combined(other, lambda right, left: left.binary("quo", right))

    def __mod__(self, other: Operand) -> Self:
        return self._combined(other, lambda left, right: left.binary("rem", right))

    def __rmod__(self, other: Operand) -> Self:
        return self._combined(other, lambda right, left: left.binary("rem", right))

    def __divmod__(self, other: Operand) -> tuple[Self, Self]:
        quotient, remainder = self._value.div_rem(required(other))
        return self._of(quotient), self._of(remainder)

    def __pow__(self, exponent: SupportsIndex) -> Self:
        if not hasattr(exponent, "__index__"):
            raise TypeError(f"an exponent must be an integer, and this is a {type(exponent).__name__}")
        power = index(exponent, "this exponent")
        base = self._value if power >= 0 else self._value.unary("reciprocal")
        return self._of(base.power(abs(power)))

    def __xor__(self, other: object) -> NoReturn:
        raise TypeError("`^` is not a power in Python: write `**`")

    __rxor__ = __xor__

    def __neg__(self) -> Self:
        return self._of(self._value.unary("negated"))

    def __pos__(self) -> Self:
        return self

    def __bool__(self) -> bool:
        return self._value.order() is not None

    def __eq__(self, other: object) -> bool:
        try:
            value = operand(other)
        except TypeError:
            # A float may share a list or a dictionary with operators.
            return NotImplemented
        return NotImplemented if value is None else self._value == value

    def __hash__(self) -> int:
        pair = self._value.as_number()
        return hash(self._value if pair is None else from_pair(pair))

    def __repr__(self) -> str:
        return self._value.export("text", None, True)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _memo: object) -> Self:
        return self

    def mul(self, other: Operand, algorithm: Algorithm = "auto") -> Self:
        """The product `self*other`, by the algorithm of this name."""
        return self._of(self._value.multiply_with(required(other), algorithm))

    def format(self, format: Format = "text", names: tuple[str, str] | None = None) -> str:
        """The text that the calculator prints for this system, with other `names` for the variable and
        the generator.

        >>> (x*D - 1).format("maple", ("t", "Dt"))
        't*Dt - 1'
        """
        return self._value.export(format, names, False)

    def _summary(self) -> str | None:
        size = self._value.size()
        is_shown = size <= MOST_SHOWN_BYTES
        return None if is_shown else f"an operator of order {self._value.order()}, of {size >> 20} MiB"

    def _latex(self) -> str:
        summary = self._summary()
        return rf"\text{{{summary}}}" if summary else shortened(self.format("latex"), is_latex=True)

    def _plain(self) -> str:
        return self._summary() or shortened(repr(self), is_latex=False)
