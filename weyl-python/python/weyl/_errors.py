"""The exceptions and warnings. The native module raises the exceptions by their names."""

import re
import sys
import warnings
from types import FrameType


class WeylError(Exception):
    """The base of every error of this package. Each is also one of Python's usual exceptions."""


class ParseError(WeylError, ValueError):
    """Text that is no operator or list of terms."""


class AmbiguousError(ParseError):
    """A file that can be read in two ways."""


class DomainError(WeylError, ValueError):
    """An operand for which the operation is not defined."""


class NotFoundError(WeylError, ValueError):
    """A search, such as a guess, that found nothing."""


class LimitError(WeylError, OverflowError):
    """Work that is past the size limit, or an exponent past its own."""


class DivisionByZeroError(WeylError, ZeroDivisionError):
    """A zero divisor, a pole, or a denominator that a parameter's value makes zero."""


class RingMismatchError(WeylError, TypeError):
    """Operands from two different rings."""


class InexactError(WeylError, TypeError):
    """A floating-point number, where an exact one is needed."""


class InternalError(WeylError, RuntimeError):
    """A bug in this package."""


class WeylWarning(UserWarning):
    """A note on a result, such as why it is empty or partial."""


class GuessWarning(WeylWarning):
    """The result fits all the terms, and is not proven."""


class UnprovenWarning(WeylWarning):
    """A factor is not known to be irreducible."""


def note(message: str, category: type[WeylWarning] = WeylWarning) -> None:
    """Warns, at the line of the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def in_python_terms(message: str) -> str:
    """The library's message, with the calculator's options turned into keyword arguments."""

    def values(option: re.Match[str]) -> str:
        pairs = ", ".join(f"{name}={value}" for name, value in re.findall(r"--set (\S+)=(\S+)", option[1]))
        is_method = message.startswith("this needs numbers")
        return f"`.set({pairs})`" if is_method else f"`set=dict({pairs})`"

    message = re.sub(r"`(--set [^`]+=[^`]+)`", values, message)
    message = re.sub(r"`--params ([^`]+)`", r'`params="\1"`', message)
    message = message.replace("`--commutative`", "`commutative=True`")
    message = message.replace("`--noncommutative`", "`commutative=False`")
    return re.sub(r"`--([a-z]+)", r"`\1", message)
