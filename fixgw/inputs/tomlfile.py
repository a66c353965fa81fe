"""TOML, within limits, and with errors that say what to change.

No error shows a line of the file, since it may hold a password.
"""

import re
import tomllib
from pathlib import Path
from typing import Any

from fixgw.errors import InputError
from fixgw.inputs.models import exact_number
from fixgw.inputs.textfile import read_text

MAX_BYTES = 10_000_000
MOST_KEY_PARTS = 20  # tomllib's time grows with their square
DEEPEST = 20
LONGEST_WORD = 1000  # outside quotes: a number of a million digits takes minutes to convert

# One that is never closed runs to the end, so that no text is searched twice.
_TEXT_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\[^\n])*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+",
    re.DOTALL,
)
_TOO_LONG = {
    rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{MOST_KEY_PARTS}}}": (
        f"a key is past the limit of {MOST_KEY_PARTS} parts"
    ),
    rf"(?<!\w)\w{{{LONGEST_WORD + 1}}}": (
        f"a key or a number is past the limit of {LONGEST_WORD:,} characters"
    ),
}
_PLACE = re.compile(r"\(at line (\d+), column (\d+)\)$")
_NO_BREAK = "that is a no-break space, as from a web page; type a plain one in its place"
# By what stands where tomllib stopped.
_FOR_VALUE = {
    r"(?i)(true|yes|y|on)\s*(#|$)": "write true, in small letters",
    r"(?i)(false|no|n|off)\s*(#|$)": "write false, in small letters",
    r"(?i)(none|null|nil)?\s*(#|$)": "a key needs a value; leave it out to get its default",
    r"[-+]?[.$]\d": "write a number as 0.5, with a digit first and no $",
    r"[\u00a0\u202f]": _NO_BREAK,
    r"[(]": 'a list goes in square brackets, as ["ABC", "XYZ"]',
    r"": 'text goes in straight quotes, as "prior"',
}
_FOR_REST = {
    r"[\u00a0\u202f]": _NO_BREAK,
    r";|//": "a comment starts with #",
    r",\d{3}": "write a number without commas, as 1000",
    r",": 'a list goes in square brackets, as ["ABC", "XYZ"], and a line ends with no comma',
    r"": "a line holds one key and one value; text goes in quotes, and a number has no unit",
}
_FOR_KEY = {
    r"[\u00a0\u202f]": _NO_BREAK,
    r";|//": "a comment starts with #",
    r"```": "remove the lines of ``` that came with the copied text",
    r"": "a line reads `key = value`",
}
# By tomllib's words.
_ADVICE = {
    "Invalid value": _FOR_VALUE,
    "Expected newline": _FOR_REST,
    "Expected '='": _FOR_KEY,
    "Invalid statement": _FOR_KEY,
    "Cannot overwrite": {"": "a key stands twice; each session starts with its own [[session]]"},
    "Cannot declare": {"": "a table stands twice; [[session]] and [[reply]] have two brackets"},
    "Unescaped": {"": "text with a backslash goes in single quotes"},
    "Invalid hex": {"": "text with a backslash goes in single quotes"},
    "Illegal character": {"": "is a quotation mark not closed?"},
    "Unterminated string": {"": "a quotation mark is not closed"},
    "Unclosed array": {"": "a list has a comma between its values, and ends with ]"},
}


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, MAX_BYTES) + "\n"
    _check_limits(text, path)
    try:
        return tomllib.loads(text, parse_float=exact_number)
    except ValueError as error:
        raise InputError(f"{path}: not TOML: {error}{_advice(str(error), text)}") from None


def _check_limits(text: str, path: Path) -> None:
    bare = _TEXT_OR_COMMENT.sub(lambda match: "_" + "\n" * match[0].count("\n"), text)

    def refusal(match: re.Match[str], cause: str) -> InputError:
        line = bare.count("\n", 0, match.start()) + 1
        return InputError(f"{path}, line {line}: {cause}")

    for pattern, cause in _TOO_LONG.items():
        if match := re.search(pattern, bare):
            raise refusal(match, cause)
    depth = 0
    for match in re.finditer(r"[][{}]", bare):
        depth += 1 if match[0] in "[{" else -1
        if depth > DEEPEST:
            raise refusal(match, f"lists and tables nest past the limit of {DEEPEST} levels")
        if depth < 0:
            return  # tomllib will stop here


def _advice(error: str, text: str) -> str:
    if re.search(r"(?m)^(\[DEFAULT\]|\[SESSION\])", text) and "beginstring" in text.lower():
        return "; these look like QuickFIX settings, which go after --client"
    rest = ""
    if place := _PLACE.search(error):
        line, column = map(int, place.groups())
        rest = text.split("\n", line)[line - 1][column - 1 :][:100]
    choices = next((each for start, each in _ADVICE.items() if error.startswith(start)), {})
    return next((f"; {words}" for sign, words in choices.items() if re.match(sign, rest)), "")
