"""Operators and terms from text and from files."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import IO, TYPE_CHECKING, TypeAlias, TypedDict

from . import _native
from ._arithmetic import Operand, required
from ._errors import DomainError, in_python_terms, note
from ._numbers import Number, to_number
from ._operator import Operator, Origin
from ._sequences import Terms
from ._symbols import split_names

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source: TypeAlias = "str | os.PathLike[str] | IO[str] | IO[bytes]"


class Options(TypedDict, total=False):
    """The calculator's options for reading."""

    params: str | Iterable[str]
    set: Mapping[str, Operand]
    commutative: bool | None
    variable: str | None
    derivative: str | None
    euler: str | None
    shift: str | None


def parse(text: str) -> Operator:
    """The operator that this text means in the strict grammar, which `str` prints.

    >>> parse("D*x^2")
    x^2*D + 2*x
    """
    return Operator._of(_native.parse(text))


def read(source: Source, label: str | None = None, **options: Unpack[Options]) -> Operator:
    """The only operator in a file of any known system, or the one with this label.

    The source is a path or an open file, such as `io.StringIO(text)`. The options are the calculator's:
    `params="a b"`, `set={"a": 2}`, `commutative=True` or `False`, and the names `variable`, `derivative`,
    `euler` and `shift`. Whatever the file calls them, the result is in `x` or `n`.
    """
    operators = _operators(source, label, options)
    if len(operators) != 1:
        raise DomainError(
            f"this file holds {len(operators)} operators: choose one with `label`, or use `read_all`"
        )
    return operators[0]


def read_all(source: Source, **options: Unpack[Options]) -> list[Operator]:
    """Like `read`, for all operators in the file. Each has its `label`."""
    return _operators(source, None, options)


def read_terms(source: Source) -> Terms[Number]:
    """The terms in a b-file, a list, or a column or row of a spreadsheet."""
    values, first_index, skipped = _native.read_terms(_contents(source))
    _report(skipped)
    return Terms(map(to_number, values), first_index)


def _operators(source: Source, label: str | None, options: Options) -> list[Operator]:
    for name in options.keys() - Options.__optional_keys__:
        raise TypeError(f"unknown option `{name}`: choose from {', '.join(Options.__annotations__)}")
    names = options.get("params", ())
    native = {
        **dict.fromkeys(Options.__optional_keys__),
        **options,
        "label": label,
        "params": split_names(names) if isinstance(names, str) else list(names),
        "set": [(name, required(value)) for name, value in options.get("set", {}).items()],
    }
    entries, skipped = _native.read(_contents(source), native)
    _report(skipped)
    return [Operator._with_origin(value, _origin(name, problem)) for value, name, problem in entries]


def _origin(label: str | None, problem: tuple[_native.Value, _native._Initial] | str) -> Origin:
    if isinstance(problem, str):
        return Origin(label, problem=in_python_terms(problem))
    operator, (values, first_index, first_equation) = problem
    terms = [Operator._of(value) for value in values]
    return Origin(label, problem=(Operator._of(operator), terms, first_index, first_equation))


def _contents(source: Source) -> bytes:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return file.read()
    contents = source.read()
    return contents.encode() if isinstance(contents, str) else contents


def _report(skipped: list[str]) -> None:
    for line in skipped:
        note(f"skipped {line[:100]!r}")
