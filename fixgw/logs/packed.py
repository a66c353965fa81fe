"""A message's fields in one string, which takes a fifth of the memory of a dict."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

Tags = Mapping[str, str]  # a logged message's fields, packed or not


class Packed(Tags):
    __slots__ = ("text",)

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        fields = (f"{tag}={value}".replace("\0", "?") for tag, value in pairs)
        self.text = "\0".join(["", *fields, ""])

    def get(self, tag: str, default: Any = None) -> Any:
        if (start := self.text.find(f"\0{tag}=")) < 0:
            return default
        start += len(tag) + 2
        return self.text[start : self.text.find("\0", start)]

    def __getitem__(self, tag: str) -> str:
        if (value := self.get(tag)) is None:
            raise KeyError(tag)
        return str(value)

    def __contains__(self, tag: object) -> bool:
        return f"\0{tag}=" in self.text

    def __iter__(self) -> Iterator[str]:
        return (field.partition("=")[0] for field in self.text.split("\0")[1:-1])

    def __len__(self) -> int:
        return self.text.count("\0") - 1
