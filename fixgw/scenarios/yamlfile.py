"""YAML as plain text, lists and tables. Nothing is read as a number, so prices stay exact."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import yaml

from fixgw.errors import InputError, quoted
from fixgw.inputs.textfile import read_text
from fixgw.scenarios.yamlhints import what_to_change

MAX_BYTES = 20_000_000
MOST_VALUES = 3_000_000  # keys, texts, lists and tables: each takes memory, however short it is
DEEPEST = 20

# libyaml is ten times as quick as PyYAML's own parser, but refuses a few things that it takes.
_QUICK = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_SECOND_TRY = 250_000  # characters


class Table(dict[str, object]):
    __slots__ = ("line",)
    line: int


class Text(str):
    __slots__ = ("line",)
    line: int


class Items(list[object]):
    __slots__ = ("line",)
    line: int


def line_of(data: object, path: Iterable[object] = ()) -> int:
    """The line of the value that `path` leads to, or of the last one on the way that exists."""
    for key in path:
        if isinstance(data, dict):
            data = next((v for k, v in data.items() if k.lower() == str(key).lower()), data)
        elif isinstance(data, list) and isinstance(key, int):
            data = data[key]
    return getattr(data, "line", 1)


def reworded(data: object, change: Callable[[str], str]) -> object:
    """A copy with each text changed, which keeps its keys and its lines."""
    copy: Table | Items | Text
    if isinstance(data, dict):
        copy = Table({key: reworded(value, change) for key, value in data.items()})
    elif isinstance(data, list):
        copy = Items(reworded(item, change) for item in data)
    else:
        copy = Text(change(str(data)))
    copy.line = line_of(data)
    return copy


def read_yaml(path: Path) -> object:
    text = _tidied(read_text(path, MAX_BYTES))
    try:
        if len(text) > _SECOND_TRY:
            return _Document(path, yaml.parse(text, _QUICK)).read()
        with suppress(yaml.YAMLError):
            return _Document(path, yaml.parse(text, _QUICK)).read()
        return _Document(path, yaml.parse(text, yaml.BaseLoader)).read()
    except yaml.MarkedYAMLError as error:
        line, advice = what_to_change(error, text)
        raise InputError(f"{path}, line {line}: not YAML: {advice}") from None
    except yaml.reader.ReaderError as error:
        code = int(error.character)
        line = text.count("\n", 0, text.find(chr(code))) + 1
        raise InputError(
            f"{path}, line {line}: remove the control character U+{code:04X}"
        ) from None
    except (ValueError, OverflowError) as error:
        raise InputError(f"{path}: not YAML: {str(error).splitlines()[0]}") from None


def _tidied(text: str) -> str:
    """Without what YAML forbids and a person cannot see, or copies along from a web page:
    tabs, no-break spaces, and the fence around a Markdown block. Lines keep their numbers."""
    text = re.sub("[\u00a0\u202f]", " ", text)
    return re.sub(r"(?m)^```.*|(?<![ \t])[ \t]++$", "", text).expandtabs(2)


class _Document:
    """Built from the parser's events, so that a limit stops it before the rest is parsed."""

    def __init__(self, path: Path, events: Iterator[yaml.Event]) -> None:
        self._path = path
        self._events = events
        self._values = 0

    def read(self) -> object:
        roots: list[object] = []
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                if roots:
                    raise self._error(event, "a file holds one scenario; remove this `---`")
                roots.append(self._value(next(self._events), 1))
        if not roots:
            raise InputError(f"{self._path}: the file is empty")
        return roots[0]

    def _value(self, event: yaml.Event, depth: int) -> Table | Items | Text:
        self._values += 1
        if self._values > MOST_VALUES:
            raise self._error(event, f"the file is past the limit of {MOST_VALUES:,} values")
        value: Table | Items | Text
        if isinstance(event, yaml.ScalarEvent):
            value = Text(event.value.encode("utf-8", "replace").decode())
        elif isinstance(event, yaml.AliasEvent):
            raise self._error(event, "YAML aliases are not supported; quote a text that starts *")
        elif depth > DEEPEST:
            raise self._error(event, f"lists and tables nest past the limit of {DEEPEST} levels")
        elif isinstance(event, yaml.SequenceStartEvent):
            value = Items(self._value(each, depth + 1) for each in self._members())
        else:
            value = Table()
            for key in self._members():
                if (name := str(self._value(key, depth + 1))) in value:
                    advice = "each step starts with its own dash, and several reports go in a list"
                    raise self._error(key, f"{quoted(name)} stands twice; {advice}")
                value[name] = self._value(next(self._events), depth + 1)
        value.line = _line(event)
        return value

    def _members(self) -> Iterator[yaml.Event]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _error(self, event: yaml.Event, cause: str) -> InputError:
        return InputError(f"{self._path}, line {_line(event)}: {cause}")


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1
