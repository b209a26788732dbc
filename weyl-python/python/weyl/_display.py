"""What a notebook shows. A long formula is shortened, since it would stall the browser."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, Protocol, TypeVar

#: About twenty lines of a notebook.
MOST_CHARACTERS = 2000
MOST_ROWS = 30
MOST_DIGITS = 60


class Displayed(Protocol):
    """A result that can show itself."""

    def _latex(self) -> str: ...

    def _plain(self) -> str: ...


def shortened(formula: str, is_latex: bool) -> str:
    """The formula without the middle of its long numbers and without its late terms, except for an O-term."""
    if len(formula) <= MOST_CHARACTERS:
        return formula
    dots = r"\ldots " if is_latex else "…"
    formula = re.sub(
        rf"\d{{{MOST_DIGITS},}}", lambda digits: digits[0][:12] + dots + digits[0][-12:], formula
    )
    signs = re.compile(" [-+] ").search(formula, MOST_CHARACTERS)
    if signs is None:
        return formula
    head = formula[: signs.start()]
    remainder = re.search(r" \+ O[\\(][^O]*$", formula[max(signs.start(), len(formula) - 100) :])
    return f"{head} + {dots}{_closing(head)}{remainder[0] if remainder else ''}"


def _closing(head: str) -> str:
    """What closes the brackets that are open at the end of this text."""
    closers = {"{": "}", "(": ")", r"\left(": r"\right)"}
    waiting: list[str] = []
    for token in re.findall(r"\\frac\{|\\left\(|\\right\)|[{}()]", head):
        if token == r"\frac{":
            waiting.append(r"}{\cdots}")
        elif token in closers:
            waiting.append(closers[token])
        else:
            waiting.pop()
    return "".join(reversed(waiting))


def table(rows: Sequence[str], columns: str, total: int) -> str:
    """A LaTeX array of these rows, which are the first of so many."""
    more = [rf"\vdots \text{{ and {total - len(rows)} more}}"] if total > len(rows) else []
    body = r" \\ ".join([*rows, *more])
    return rf"$\displaystyle \begin{{array}}{{{columns}}} {body} \end{{array}}$"


class Display:
    """The hooks of IPython and Jupyter, for a class that has `_latex` and `_plain`."""

    __slots__ = ()

    def _repr_latex_(self: Displayed) -> str:
        return rf"$\displaystyle {self._latex()}$"

    def _repr_pretty_(self: Displayed, printer: Any, _is_cycle: bool) -> None:
        printer.text(self._plain())


Item = TypeVar("Item", bound=Displayed)


class Listing(list[Item]):
    """A list that a notebook shows with one item to a line."""

    _columns = "l"

    def _repr_latex_(self) -> str | None:
        rows = [self._row(item) for item in self[:MOST_ROWS]]
        return table(rows, self._columns, len(self)) if rows else None

    def _row(self, item: Item) -> str:
        return item._latex()
