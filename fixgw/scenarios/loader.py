"""Reads scenario files, and finds the bundled ones."""

import os
import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import Field, ValidationError

from fixgw.errors import InputError
from fixgw.inputs.doubts import last_dot
from fixgw.inputs.models import SYMBOL, Model, Symbol, explain
from fixgw.scenarios.mirror import mirrored, mirrored_step
from fixgw.scenarios.reader import STEP_KEYS, Lines, StepReader, Venue
from fixgw.scenarios.steps import Call, Request, Scenario
from fixgw.scenarios.yamlfile import line_of, read_yaml, reworded

BUNDLED = Path(__file__).parent / "bundled"


class _File(Model):
    title: str = ""
    source: str = ""
    venue: Venue | None = None
    venues: dict[Venue, str] = Field(default_factory=dict)
    symbol: Symbol = "ABC"
    exchange: dict[str, Any] = Field(default_factory=dict)
    oms: Lines = Field(default_factory=list)
    both_sides: bool = False
    steps: list[Any] = Field(min_length=1)

    @classmethod
    def advice_on(cls, key: str) -> str | None:
        return "it belongs in a step: indent it, under `steps:`" if key in STEP_KEYS else None

    @property
    def declared_symbols(self) -> list[str]:
        lists = (v for k, v in self.exchange.items() if k.lower() in ("symbols", "round_lots"))
        named = (name for each in lists if isinstance(each, list | dict) for name in each)
        return [self.symbol, *filter(SYMBOL.fullmatch, map(str, named))]


def find_scenarios(
    names: Iterable[str], certify_on: str | None = None, symbol: str | None = None
) -> list[Scenario]:
    """Each name is a file, a folder of them, or a bundled scenario or folder."""
    paths = dict.fromkeys(path for name in names for path in _files(name))
    return [each for path in paths for each in load_scenario(path, certify_on, symbol)]


def load_scenario(
    path: Path, certify_on: str | None = None, symbol: str | None = None
) -> list[Scenario]:
    """One scenario for each venue that the file names.

    For a certification on one venue: the file's cases there, which may be two, or none.
    `symbol` takes the place of the file's own.
    """
    data = read_yaml(path)
    if not isinstance(data, dict):
        raise InputError(f"{path}, line 1: a scenario needs the line `steps:`, above its steps")
    try:
        file = _File.model_validate(data)
    except ValidationError as error:
        unknown = [key for key in data if key.lower() not in _File.model_fields]
        line = line_of(data, error.errors()[0]["loc"] or unknown[:1])
        raise InputError(f"{path}, line {line}: {explain(error)}") from None
    declared = file.declared_symbols
    if symbol:
        own = re.compile(rf"(?<!\S){re.escape(file.symbol)}(?!\S)")
        steps = reworded(file.steps, lambda text: own.sub(lambda _: symbol, text))
        file = file.model_copy(update={"symbol": symbol, "steps": steps})
    reader = StepReader(path, file.symbol, declared)
    played = reader.steps(file.steps)
    if file.symbol.endswith("."):
        reader.doubts.append(f"symbol: {last_dot(file.symbol)}")
    sources: list[tuple[str, str]] = [*file.venues.items()]
    sources = sources or [(file.venue or certify_on or "EDGA", file.source)]
    title, oms = file.title or path.stem, tuple(file.oms or ["OMS"])
    rest = file.symbol, played, file.exchange, oms, tuple(reader.doubts)
    scenarios = [
        Scenario(path.stem, str(path), title, source, venue, *rest)
        for venue, source in sources
        if not (certify_on and file.venues) or venue == certify_on
    ]
    if certify_on and file.both_sides:
        scenarios += [_other_side(scenario, file, declared) for scenario in scenarios]
    return scenarios


def _other_side(scenario: Scenario, file: _File, declared: list[str]) -> Scenario:
    calls = (step.action for step in scenario.steps if isinstance(step.action, Call))
    quote = next((call.body for call in calls if call.body.get("bid") and call.body["ask"]), None)
    if quote is None:
        raise InputError(f"{scenario.path}: both_sides needs a two-sided quote to mirror about")
    for step in scenario.steps:
        if isinstance(step.action, Request) and step.action.tags.get(54) in ("5", "6"):
            raise InputError(f"{scenario.path}, line {step.line}: a short sale has no mirror image")
    doubled = Decimal(str(quote["bid"])) + Decimal(str(quote["ask"]))
    swapped = [mirrored_step(step, doubled) for step in file.steps]
    return replace(
        scenario,
        name=f"{scenario.name}-mirrored",
        title=f"{mirrored(scenario.title, doubled)} (buys and sells swapped)",
        steps=StepReader(Path(scenario.path), file.symbol, declared).steps(swapped),
    )


def find_bundled(name: str) -> Path | None:
    bundled = [*BUNDLED.iterdir(), *BUNDLED.glob("*/*.yaml")]
    return next((each for each in bundled if each.stem == name), None)


def _files(name: str) -> list[Path]:
    path = Path(name) if os.path.lexists(name) else find_bundled(name)
    if path is None:
        raise InputError(f"{name}: no such file, and no bundled scenario of that name")
    if not path.is_dir():
        return [path]
    files = sorted(each for each in path.rglob("*") if each.suffix.lower() in (".yaml", ".yml"))
    if not files:
        raise InputError(f"{name}: the folder holds no .yaml file")
    return files
