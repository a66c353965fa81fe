"""Finds the JSON values in a stream of text: one to a line, over many lines, or in one long array.

An outermost array is taken an item at a time, so it may be of any length. An object is held whole.
"""

import json
import re
from collections.abc import Iterator

from fixgw.errors import InputError, quoted
from fixgw.inputs.textfile import MAX_LINE

# A line's number, and an object; or else text that is not one, such as a comment or a typed quote.
Found = tuple[int, dict[str, object] | str]

# Numbers stay text, so that no price passes through a float.
_JSON = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
_START = re.compile(r"\s*(\{|\[\s*($|[{\[\]]))")
_BLANKS, _BLANKS_AND_COMMAS = re.compile(r"\s*"), re.compile(r"[\s,]*")
# A line that is cut short shows it only when the decoder has run on into the next lines.
_LINES_TO_SHOW_A_CUT = 2


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def decode_line(line: str) -> object:
    """Raises ValueError."""
    try:
        value = _JSON.decode(line)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at').lower()} at character {error.colno}"
        raise ValueError(f"{quoted(line)} is not a JSON object: {cause}") from None
    except RecursionError:
        value = None
    if not isinstance(value, dict | list):
        raise ValueError(f"{quoted(line)} is not a JSON object")
    return value


def find_values(
    texts: Iterator[str], name: str, lines_above: int, is_live: bool
) -> Iterator[list[Found]]:
    scanner, pieces, size, tried = _Scanner(name, lines_above + 1), [], 0, 0
    for text in texts:
        pieces.append(text)
        size += len(text)
        # A long object is tried again only when it has doubled, or a pipe may have ended it.
        if tried < MAX_LINE or size > 2 * tried or (is_live and text.endswith(("}\n", "]\n"))):
            yield scanner.scan("".join(pieces), is_last=False)
            pieces, size = [scanner.rest], len(scanner.rest)
            tried = size
    yield scanner.scan("".join(pieces) + "\n", is_last=True)
    if scanner.open_arrays:
        raise InputError(f"{name}: the JSON is cut short: an array is not closed")


class _Scanner:
    def __init__(self, name: str, line: int) -> None:
        self.rest = ""
        self.open_arrays = 0
        self._name = name
        self._line = self._array_line = line

    def scan(self, text: str, *, is_last: bool) -> list[Found]:
        found: list[Found] = []
        at = counted = 0
        while True:
            gap = (_BLANKS_AND_COMMAS if self.open_arrays else _BLANKS).match(text, at)
            at = gap.end() if gap else at
            self._line += text.count("\n", counted, at)
            counted = at
            if at == len(text):
                break
            if text[at] == "[" or (text[at] == "]" and self.open_arrays):
                at += 1
                self._bracket(text[at - 1], found)
                continue
            fault = at
            if text[at] == "{":
                try:
                    value, at = _JSON.raw_decode(text, at)
                    found.append((self._line, value))
                    continue
                except json.JSONDecodeError as error:
                    fault = error.pos
                except RecursionError:
                    raise self._damaged(0, "it is nested too deeply") from None
            if text.find("\n", fault) < 0 and len(text) - fault <= MAX_LINE and not is_last:
                break  # more may come
            end = text.find("\n", at)
            lines_on = text.count("\n", at, fault)
            in_long_array = self.open_arrays and self._array_line != self._line
            if in_long_array or lines_on > _LINES_TO_SHOW_A_CUT or not at < end <= at + MAX_LINE:
                cause = text[fault : fault + 40].partition("\n")[0]
                raise self._damaged(
                    lines_on, f"see {quoted(cause)}" if cause else "it is cut short"
                )
            found.append((self._line, text[at:end]))
            at, self.open_arrays = end, 0
        self.rest = text[at:]
        return found

    def _bracket(self, bracket: str, found: list[Found]) -> None:
        if not self.open_arrays:
            self._array_line = self._line
        self.open_arrays += 1 if bracket == "[" else -1
        if self.open_arrays > 2:  # a list of websocket messages, each of them a list
            raise self._damaged(0, "it is nested too deeply")
        if bracket == "]":
            found.append((self._line, ""))  # so that endless empty arrays count as empty lines

    def _damaged(self, lines_on: int, cause: str) -> InputError:
        return InputError(f"{self._name}, line {self._line + lines_on}: is not valid JSON; {cause}")
