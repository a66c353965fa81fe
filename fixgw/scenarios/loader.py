"""Reads scenario files, and finds the bundled ones."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError

from fixgw.errors import InputError
from fixgw.models import Lower, Model, Symbol, Upper, explain
from fixgw.scenarios import steps
from fixgw.scenarios.steps import Action, Request, Scenario, Step
from fixgw.scenarios.yamlfile import read_yaml

BUNDLED = Path(__file__).parent / "bundled"

Venue = Annotated[Literal["BZX", "BYX", "EDGA"], Upper]
Phase = Annotated[Literal["early", "pre_open", "regular", "post_close", "closed"], Lower]


def _listed(value: object) -> object:
    if not isinstance(value, str):
        return value
    return [] if value.lower() in ("", "nothing", "empty") else [value]


Lines = Annotated[list[str], BeforeValidator(_listed)]


class _Book(Model):
    bids: Lines = Field(default_factory=list)
    asks: Lines = Field(default_factory=list)


class _Step(Model):
    quote: str | None = None
    phase: Phase | None = None
    order: str | None = None
    cancel: str | None = None
    replace: str | None = None
    status: str | None = None
    book: Annotated[_Book | None, BeforeValidator(lambda value: _listed(value) or {})] = None
    venue: Venue | None = None
    expect: Lines | None = None
    rule: str = ""
    note: str = ""


_DETAILS = {"venue", "expect", "rule", "note"}
_AMENDMENTS = {"cancel": "F", "replace": "G", "status": "H"}


class _File(Model):
    title: str = ""
    source: str = ""
    venue: Venue = "EDGA"
    venues: dict[Venue, str] = Field(default_factory=dict)
    symbol: Symbol = "ABC"
    exchange: dict[str, Any] = Field(default_factory=dict)
    steps: list[Any] = Field(min_length=1)


def find_scenarios(names: Iterable[str]) -> list[Scenario]:
    """Each name is a file, a folder of them, or a bundled scenario or folder."""
    scenarios: list[Scenario] = []
    for name in names:
        scenarios += [scenario for path in _files(name) for scenario in load_scenario(path)]
    return scenarios


def load_scenario(path: Path) -> list[Scenario]:
    """One scenario for each venue that the file names."""
    try:
        file = _File.model_validate(read_yaml(path))
    except ValidationError as error:
        raise InputError(f"{path}: {explain(error)}") from None
    played: list[Step] = []
    labels: set[str] = set()
    for number, data in enumerate(file.steps, 1):
        line = getattr(data, "line", 0)
        try:
            played.append(_step(_Step.model_validate(data), line, file.symbol))
            _check_labels(played[-1], labels)
        except (ValidationError, InputError) as error:
            cause = explain(error) if isinstance(error, ValidationError) else error
            place = f"line {line}" if line else f"step {number}"
            raise InputError(f"{path}, {place}: {cause}") from None
    title = file.title or path.stem
    return [
        Scenario(path.stem, str(path), title, source, venue, file.symbol, played, file.exchange)
        for venue, source in (file.venues or {file.venue: file.source}).items()
    ]


def _files(name: str) -> list[Path]:
    path = Path(name)
    if not path.exists():
        bundled = [*BUNDLED.iterdir(), *BUNDLED.glob("*/*.yaml")]
        found = next((each for each in bundled if each.stem == name), None)
        if found is None:
            raise InputError(f"{name}: no such file, and no bundled scenario of that name")
        path = found
    if not path.is_dir():
        return [path]
    files = sorted(each for each in path.rglob("*") if each.suffix.lower() in (".yaml", ".yml"))
    if not files:
        raise InputError(f"{name}: the folder holds no .yaml file")
    return files


def _step(step: _Step, line: int, symbol: str) -> Step:
    verbs = sorted(step.model_fields_set - _DETAILS)
    if len(verbs) != 1:
        known = ", ".join(name for name in _Step.model_fields if name not in _DETAILS)
        raise InputError(f"a step has exactly one of {known}; each starts with its own dash")
    verb, value = verbs[0], getattr(step, verbs[0])
    expect = None if step.expect is None else [steps.read_report(text) for text in step.expect]
    text = f"{verb} {value}" if isinstance(value, str) else verb
    return Step(line, text, _action(verb, value, symbol), step.venue, expect, step.rule, step.note)


def _action(verb: str, value: Any, symbol: str) -> Action:
    match verb:
        case "quote":
            return steps.read_quote(value, symbol)
        case "phase":
            return steps.SetPhase(value)
        case "order":
            return steps.read_order(value, symbol)
        case "book":
            bids, asks = (list(map(steps.read_book_line, s)) for s in (value.bids, value.asks))
            return steps.CheckBook(bids, asks)
    return steps.read_amendment(_AMENDMENTS[verb], value)


def _check_labels(step: Step, labels: set[str]) -> None:
    used = [expectation.label for expectation in step.expect or ()]
    if isinstance(action := step.action, steps.CheckBook):
        used += [line.label for line in action.bids + action.asks]
    elif isinstance(action, Request) and action.firm:
        if action.label in labels:
            raise InputError(f"two orders are called {action.label}")
        labels.add(action.label)
    elif isinstance(action, Request):
        used.append(action.label)
    for label in used:
        if label not in labels:
            raise InputError(f"no order so far is called {label}")
