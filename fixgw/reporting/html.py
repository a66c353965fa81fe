"""One HTML page that needs nothing else, with each step's rule, verdict and messages."""

from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined

from fixgw.fix import wire
from fixgw.fix.tags import FIELDS, meaning
from fixgw.replies import Passage
from fixgw.reporting.captions import caption, expected
from fixgw.scenarios.results import Result, printable
from fixgw.scenarios.transcript import message_of


def html_report(
    title: str,
    facts: dict[str, str],
    results: list[Result],
    scopes: Sequence[tuple[str, str, str]] = (),
) -> str:
    """`scopes` has each suite with what it proves, and what it does not."""
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made = {"Written": f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC"} | made_by()
    environment.globals |= {"caption": caption, "expected": expected, "decoded": _decoded}
    template = environment.get_template("report.html")
    verdicts = Counter(result.verdict for result in results)
    pieces = template.stream(
        title=title, facts=facts | made, results=results, verdicts=verdicts, scopes=scopes
    )
    pieces.enable_buffering(1000)  # `render` would hold millions of tiny strings at once
    return "".join(pieces)


def made_by() -> dict[str, str]:
    return {"Exchange": f"fixgw {version('fixgw')}"}


def _decoded(passage: Passage) -> dict[str, object]:
    fields = dict(passage["fields"])
    rows = []
    for tag, value in passage["fields"]:
        field = FIELDS.get(int(tag)) if wire.is_number(tag) else None
        rows.append(
            (tag, field.name if field else "", value, (field and meaning(field.tag, value)) or "")
        )
    kind = (meaning(35, fields.get("35", "")) or "unknown message").capitalize()
    notes = [
        meaning(150, fields.get("150", "")),
        fields.get("11"),
        fields.get("43") == "Y" and "resent",
    ]
    return {
        "time": passage["time"][9:],
        "route": f"{fields.get('49', '?')} \u2192 {fields.get('56', '?')}",
        "kind": kind,
        "notes": ", ".join(note for note in [*notes, passage["fault"]] if note),
        "number": fields.get("34", ""),
        "rows": rows,
        "text": repr(message_of(passage)),
    }
