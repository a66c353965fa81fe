"""What to change in a file that YAML refuses. The parser's own words are jargon."""

import re

import yaml

_KEY = re.compile(r"(?P<dash> *+(?:- ++)?)(?P<key>[\w-]++) *+:(?: ++|$)")
_SHOWN = 200  # characters of a line: its indentation and its key are among the first
_COLON = "write a key, a colon and a space before the value, as in `- quote: 10.00 x 10.05`"


def what_to_change(error: yaml.MarkedYAMLError, text: str) -> tuple[int, str]:
    """The line to look at, and the advice."""
    context, problem = error.context or "", error.problem or ""
    found = error.problem_mark.line if error.problem_mark else 0
    began = error.context_mark.line if error.context_mark else found
    if "escape" in problem or "hex" in problem:
        return found + 1, "a backslash is special between double quotes; use single quotes"
    if "quoted scalar" in context:
        return began + 1, "a quotation mark is opened here, and never closed"
    if "flow" in context:
        return began + 1, (
            "a [ or a { is not closed, or lacks a comma; if it is part of a text, put the text "
            "in quotes"
        )
    index = began if "simple key" in context else found
    lines = [line[:_SHOWN] for line in text.split("\n", index + 1)[: index + 1]]
    above = [line for line in lines[:-1] if line.strip() and not line.lstrip().startswith("#")]
    column = error.problem_mark.column if error.problem_mark and index == found else 0
    if above and "mapping values" in problem and _KEY.match(lines[-1]) and _lacks_colon(above[-1]):
        return len(lines) - 1 - lines[-2::-1].index(above[-1]), _COLON
    return len(lines), _advice(lines[-1], column, above)


def _lacks_colon(line: str) -> bool:
    """`title x`, or `- order:ACME`. A dash with plain words may be one of a list of reports."""
    return not _KEY.match(line) and bool(re.match(r"\w| *+- ++\w++:| *+- ++[a-z_]++ ", line))


def _advice(line: str, column: int, above: list[str]) -> str:
    words, key = line.lstrip(), _KEY.match(line)
    if key and column >= key.end():
        return (
            f"the text after `{key['key']}:` holds a colon or another sign that YAML reads; "
            f'put all of it in quotes, as in {key["key"]}: "Test: a slide"'
        )
    if re.match(r"-\S|[\u2010-\u2015\u2022*]", words):
        return "start a step, or a line of a list, with a plain dash and a space: `- `"
    if words.startswith(("//", ";")):
        return "a comment starts with #"
    if words.startswith("-"):
        if column > line.index("-"):
            return "this text holds a sign that YAML reads; put all of it in quotes"
        return (
            "line this dash up with the other dashes of its list. The key above a list, such as "
            "`steps:` or `expect:`, has nothing after its colon"
        )
    if not key:
        return _COLON
    steps = (match for each in reversed(above) if (match := _KEY.match(each)) and "-" in match[1])
    if step := next(steps, None):
        return (
            f"the indentation is off. If `{key['key']}` belongs to the step above, indent it by "
            f"{len(step['dash'])} spaces, to stand under `{step['key']}`. A new step starts with "
            "a dash, under the dash above"
        )
    return f"the indentation is off; line `{key['key']}` up with the keys beside it"
