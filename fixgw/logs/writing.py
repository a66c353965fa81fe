"""A scenario's YAML. Whatever a log says stays one scalar, or one comment."""

import json
import re

from fixgw.fix import wire
from fixgw.logs.played import Step

WIDTH = 100
_PLAIN = re.compile(r"[A-Za-z0-9][\w .=/+%-]*(?<! )", re.ASCII)
_NOT_TEXT = re.compile(r"(?i)y|n|yes|no|on|off|true|false|null|\d[^ ]*")  # to other YAML readers


def head(title: str, symbol: str, venue: str | None, oms: str, notes: list[str]) -> str:
    lines = ["# Not carried over:"] if notes else []
    lines += [f"# - {wire.escaped(note)}" for note in notes]
    keys = {"title": title, "symbol": symbol, "venue": venue, "oms": oms}
    lines += [f"{key}: {_scalar(value)}" for key, value in keys.items() if value]
    return "".join(f"{line}\n" for line in [*lines, "steps:"])


def step_text(step: Step, venue: str | None) -> str:
    lines = [f"  - {step.verb}: {_scalar(step.words)}"]
    if step.venue and step.venue != venue:
        lines.append(f"    venue: {step.venue}")
    if step.reply and (step.verb == "order" or step.reply != ["accept"]):
        lines += _list("reply", step.reply)
    lines += _list("expect", step.expect) if step.expect else ["    expect: nothing"]
    return "".join(f"{line}\n" for line in lines)


def _list(key: str, texts: list[str]) -> list[str]:
    items = [_scalar(text) for text in texts]
    if len(line := f"    {key}: [{', '.join(items)}]") <= WIDTH:
        return [line]
    return [f"    {key}:", *(f"      - {item}" for item in items)]


def _scalar(text: str) -> str:
    """A JSON string in ASCII is a YAML one too."""
    return text if _PLAIN.fullmatch(text) and not _NOT_TEXT.fullmatch(text) else json.dumps(text)
