"""Reads the steps of a scenario file."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BeforeValidator, Field, ValidationError

from fixgw.errors import InputError, quoted
from fixgw.fix import phrases
from fixgw.inputs.models import Model, Upper, explain
from fixgw.inputs.reply_rules import Steps
from fixgw.scenarios import wording
from fixgw.scenarios.steps import Action, CheckBook, Request, Step, Sweep
from fixgw.scenarios.symbols import Symbols
from fixgw.scenarios.yamlfile import line_of

MOST_STEPS = 200_000
LONGEST_LINE = 10_000  # characters; market data that is `published` may be long

T = TypeVar("T")
Venue = Annotated[Literal["BZX", "BYX", "EDGA", "EDGX"], Upper]


def _listed(value: object) -> object:
    if not isinstance(value, str):
        return value
    return [] if value.lower() in ("", "nothing", "empty") else [value]


Lines = Annotated[list[str], BeforeValidator(_listed)]


class _Book(Model):
    bids: Lines = Field(default_factory=list)
    asks: Lines = Field(default_factory=list)


class _Details(Model):
    """A step, but for a verb that takes one line of words."""

    book: Annotated[_Book | None, BeforeValidator(lambda value: _listed(value) or {})] = None
    sweep: Annotated[Lines, Field(min_length=1)] | None = None
    venue: Venue | None = None
    expect: Lines | None = None
    reply: Steps | None = None
    rule: str = ""
    note: str = ""


_VERBS = [*wording.VERBS, "book", "sweep"]
_KEYS = [key.replace("_", "-") for key in dict.fromkeys([*_VERBS, *_Details.model_fields])]
STEP_KEYS = frozenset([*_VERBS, *_Details.model_fields])
_ELSEWHERE = {
    **dict.fromkeys(
        ("title", "source", "venues", "symbol", "exchange", "oms", "both_sides", "steps"),
        "is a key of the file; move it above `steps:`, with no indentation",
    ),
    **dict.fromkeys(_Book.model_fields, "belongs under `book:`; indent it further than `book`"),
}


class StepReader:
    """Reads one file's steps, and keeps the line at hand for its errors."""

    def __init__(self, path: Path, symbol: str, declared: Iterable[str]) -> None:
        """`declared` are the symbols that the file names outside its steps."""
        self.path = path
        self.symbols = Symbols([symbol, *declared])
        self.symbol = symbol
        self.line = 0
        self.labels: set[str] = set()
        self.firms: set[str] = set()
        self.doubts: list[str] = []

    def steps(self, items: list[Any]) -> list[Step]:
        try:
            if len(items) > MOST_STEPS:
                self.line = line_of(items[MOST_STEPS])
                raise InputError(f"the scenario is past the limit of {MOST_STEPS:,} steps")
            steps = [self._step(item) for item in items]
            for line, word, is_slip in self.symbols.doubts():
                self.line = line
                if is_slip:
                    raise InputError(
                        f"{quoted(word)} is no symbol of this scenario, and no word of this step; "
                        "leave it out or, if it is a symbol, write it in capitals"
                    )
                self.doubts.append(
                    f"line {line}: {quoted(word)} is taken for a symbol; "
                    "if it is one, write it in capitals"
                )
            return steps
        except InputError as error:
            raise InputError(f"{self.path}, line {self.line}: {error}") from None

    def _step(self, item: Any) -> Step:
        self.line = line = line_of(item)
        if not isinstance(item, dict):
            raise InputError("a step reads like `- quote: 10.00 x 10.05`")
        data = {_key(key): value for key, value in item.items()}
        verbs = [key for key in data if key in _VERBS]
        if len(data) < len(item):
            raise InputError("a key of this step is given twice, in two spellings")
        if data and not verbs:
            raise InputError(
                f"`{next(iter(data))}` is no step of its own; to join it to the step above, "
                "put a space in place of its dash"
            )
        if len(verbs) != 1:
            raise InputError(
                f"a step has exactly one of {', '.join(_VERBS)}; each starts with its own dash"
            )
        verb = verbs[0]
        try:
            details = _Details.model_validate(
                {k: v for k, v in data.items() if k not in wording.VERBS}
            )
        except ValidationError as error:
            self.line = line_of(data, error.errors()[0]["loc"])
            raise InputError(explain(error)) from None
        text, action = self._action(verb, data, details)
        self.line = line
        if details.reply and verb not in ("order", "cancel", "replace"):
            raise InputError("`reply` answers an order, a cancel or a replace")
        step = Step(
            line, text, action, details.venue, None, details.rule, details.note, details.reply
        )
        self._note_names(step, is_refused="rejected" in " ".join(details.expect or ()).lower())
        if details.expect is None:
            return step
        return replace(step, expect=self._each(wording.report, details.expect, data, "expect"))

    def _action(self, verb: str, data: dict[str, Any], details: _Details) -> tuple[str, Action]:
        if book := details.book:
            bids = self._each(wording.book_line, book.bids, data, "book", "bids")
            return verb, CheckBook(
                bids, self._each(wording.book_line, book.asks, data, "book", "asks")
            )
        if legs := details.sweep:
            orders = self._each(lambda text: wording.leg(text, self.symbol), legs, data, "sweep")
            if len({request.firm for _, request in orders}) > 1:
                raise InputError("the orders of a sweep come from one firm")
            return f"sweep {'; '.join(legs)}", Sweep(orders)
        if verb not in wording.VERBS or not isinstance(words := data[verb], str):
            raise InputError(f"{verb} takes one line of words")
        return f"{verb.replace('_', ' ')} {words}", wording.VERBS[verb](_short(words), self.symbol)

    def _each(
        self, read: Callable[[str], T], texts: list[str], data: object, *path: str
    ) -> list[T]:
        found = []
        for index, text in enumerate(texts):
            self.line = line_of(data, [*path, index])
            found.append(item := read(_short(text)))
            if (label := getattr(item, "label", None)) and label not in self.firms:
                self._must_know(label)
        return found

    def _note_names(self, step: Step, *, is_refused: bool) -> None:
        self.firms.add(step.firm)
        actions = (
            [each for _, each in step.action.orders]
            if isinstance(step.action, Sweep)
            else [step.action]
        )
        for action in actions:
            self.symbols.note(action, step.text, step.line, is_refused=is_refused)
            label = getattr(action, "label", "")
            for other, _ in getattr(action, "derived", {}).values():
                self._must_know(other)
            if isinstance(action, Request) and action.msg_type == "D":
                if label in self.labels or label in self.firms:
                    raise InputError(f"two orders are called {label}, or an order and a firm")
                self.labels.add(label)
            elif label:
                self._must_know(label)

    def _must_know(self, label: str) -> None:
        if label not in self.labels:
            raise InputError(f"no order so far is called {label}")


def _key(word: str) -> str:
    if word in STEP_KEYS:
        return word
    if advice := _ELSEWHERE.get(word.lower()):
        raise InputError(f"`{word}` {advice}")
    return phrases.known(word, _KEYS).replace("-", "_")


def _short(words: str) -> str:
    if len(words) > LONGEST_LINE:
        raise InputError(f"this line is past the limit of {LONGEST_LINE:,} characters")
    return words
