"""Keeps passwords out of the scenario. No such tag is carried over, but a text may quote one."""

import re

from fixgw.fix.wire import Fields

# SecureData, RawData, Password, NewPassword, and the encrypted forms of the last two.
TAGS = frozenset({"91", "96", "554", "925", "1402", "1404"})
MASK = "***"
KEPT = 10_000
SHORT = 4  # a secret under this length is hidden only as a whole word

_NAMED = re.compile(
    rf"((?:(?<!\d)(?:{'|'.join(sorted(TAGS))})\)?=|(?:pass(?:word|wd|phrase)|pwd|secret|token|api.?key)"
    r"(?:\(\d+\))?\s*[=:])\s*)[^\s|\x01]+",
    re.IGNORECASE,
)


class Secrets:
    def __init__(self) -> None:
        self._values: set[str] = set()

    def take_from(self, fields: Fields) -> None:
        for tag in TAGS.intersection(fields):
            value = fields.pop(tag)[:1000].strip()
            if value.strip("*") and len(self._values) < KEPT:
                self._values.add(value)

    def hidden(self, text: str, words: bool = True) -> str:
        """Without `words` it is an id, which a short secret is in only by chance."""
        found = (each for each in self._values if each in text and (words or len(each) >= SHORT))
        for value in sorted(found, key=len, reverse=True):
            edge = r"\b" if len(value) < SHORT else ""
            text = re.sub(edge + re.escape(value) + edge, MASK, text)
        return _NAMED.sub(rf"\1{MASK}", text)
