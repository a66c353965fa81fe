"""Tells a scenario's symbols from stray words, such as the `shares` of `buy 100 shares`."""

import re
from collections.abc import Iterable

from fixgw.fix.symbols import in_capitals, security
from fixgw.scenarios.steps import Action, Call, Request

_BETWEEN_WORDS = re.compile(r"""[\s;="']+""")


class Symbols:
    """A word in small letters is a symbol only if the file shows elsewhere that it is one:
    it is declared, or written in capitals, or has both a quote and an order."""

    def __init__(self, declared: Iterable[str]) -> None:
        self._sure = {security(symbol) for symbol in declared}
        self._quoted: dict[str, tuple[int, str]] = {}  # the first line, and the word there
        self._ordered: dict[str, tuple[int, str]] = {}

    def note(self, action: Action, text: str, line: int) -> None:
        if isinstance(action, Call) and action.path[0] == "quotes":
            symbol, doubtful = in_capitals(action.path[1]), self._quoted
        elif isinstance(action, Request) and action.msg_type in "Dq" and action.tags.get(55):
            symbol, doubtful = action.tags[55], self._ordered
        else:
            return
        if (name := security(symbol)) in self._sure:
            return
        if _stands_in(symbol, text) or not _stands_in(symbol.lower(), text.lower()):
            self._sure.add(name)
        else:
            doubtful.setdefault(name, (line, symbol.lower()))

    def first_slip(self) -> tuple[int, str] | None:
        """Its line, and the word."""
        slips = (self._quoted.keys() ^ self._ordered.keys()) - self._sure
        places = self._quoted | self._ordered
        return min((places[name] for name in slips), default=None)


def _stands_in(symbol: str, text: str) -> bool:
    return set(_BETWEEN_WORDS.split(symbol)) <= {"", *_BETWEEN_WORDS.split(text)}
