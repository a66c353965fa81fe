"""Tells a scenario's symbols from stray words, such as the `shares` of `buy 100 shares`.

A word in small letters is surely a symbol if the file shows that elsewhere: it is declared, or
written in capitals, or has both a quote and an order. Any other is judged by its looks. If it
reads as a word, it is a slip. If it reads as a ticker, as `msft` does, it is taken, with a note.
"""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from fixgw.fix import phrases
from fixgw.fix.symbols import in_capitals, is_suffix, security
from fixgw.scenarios.steps import Action, Call, Request

LONGEST_ROOT = 5  # letters, in a US ticker

_BETWEEN_WORDS = re.compile(r"""[\s;="']+""")
_OF_THE_STEPS = [*phrases.INSTRUCTIONS, *phrases.AMOUNTS, *phrases.SIDES, "hidden", "market"]
# The short words that people put in an order, a quote or a mass cancel. Each may take an s.
_WORDS = frozenset(
    """
    a about again all also an and any aon are as ask at away back bbo best bid block book both but
    by call cent clip close cross dark day each else etc even ever every fast few fill firm flat
    for from full good gtd half held her here hide his hit how if in into is it item its just kill
    last leg less level lift limit lit live lmt loc long loo lot many max me mid min mine mkt moc
    moo more most much my nbb nbbo nbo near new next no none not now null odd of off offer on once
    one only open or order other our out over own part pc peg per piece plus post price px qty
    quick quote ref rest round route same self set sh share shr shs side size so some soon stock
    sweep take than that the their them then these thing this those tick till to today too top
    total trade two under unit until up usd via vol was we when whole wide with worth yes yet you
    your bzx byx edga edgx nyse arca
    """.split()  # noqa: SIM905
)


class Doubt(NamedTuple):
    line: int
    word: str
    is_slip: bool


class Symbols:
    def __init__(self, declared: Iterable[str]) -> None:
        self._sure = {security(symbol) for symbol in declared}
        self._quoted: dict[str, Doubt] = {}
        self._ordered: dict[str, Doubt] = {}

    def note(self, action: Action, text: str, line: int, *, is_refused: bool) -> None:
        """`is_refused` if the step expects a reject, as one for a made-up symbol does."""
        if isinstance(action, Call) and action.path[0] == "quotes":
            symbol, doubtful = in_capitals(action.path[1]), self._quoted
        elif isinstance(action, Request) and action.msg_type in "Dq" and action.tags.get(55):
            symbol, doubtful = action.tags[55], self._ordered
        else:
            return
        if (name := security(symbol)) in self._sure:
            return
        if _stands_in(symbol, text) or not _stands_in(word := symbol.lower(), text.lower()):
            self._sure.add(name)
        elif name not in doubtful:
            doubtful[name] = Doubt(line, word, _reads_as_a_word(word, may_be_made_up=is_refused))

    def doubts(self) -> Iterator[Doubt]:
        places = self._quoted | self._ordered
        names = (self._quoted.keys() ^ self._ordered.keys()) - self._sure
        yield from sorted(places[name] for name in names)


def _stands_in(symbol: str, text: str) -> bool:
    return set(_BETWEEN_WORDS.split(symbol)) <= {"", *_BETWEEN_WORDS.split(text)}


def _reads_as_a_word(text: str, *, may_be_made_up: bool) -> bool:
    if not (letters := re.match(r"\W*([a-z0-9]+)(.*)", text)):
        return True
    word, rest = letters.groups()
    if word in _WORDS or (len(word) > 3 and word.removesuffix("s") in _WORDS):
        return not is_suffix(rest.upper())  # `all.b` is a class of shares
    is_long = word.isalpha() and len(word) > LONGEST_ROOT and not may_be_made_up
    return is_long or _is_misspelt(text)


def _is_misspelt(word: str) -> bool:
    """Many a ticker is one letter from a short word, as `dell` is from `sell`."""
    is_jumbled = sorted(word) in map(sorted, _OF_THE_STEPS)
    long_words = [each for each in _OF_THE_STEPS if len(each) > 4]
    return is_jumbled or bool(get_close_matches(word, long_words, cutoff=0.8))
