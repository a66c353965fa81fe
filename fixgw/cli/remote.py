"""What the commands that talk to a running exchange share."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated

from typer import Option

if TYPE_CHECKING:
    from fixgw.client.control import Control

URL = "http://127.0.0.1:9879"
Url = Annotated[str, Option(envvar="FIXGW_URL", help="The exchange's control API.")]
Venue = Annotated[str, Option(help="BZX, BYX, EDGA or EDGX.")]


def control(url: str) -> "Control":
    from fixgw.client.control import Control

    return Control(url)


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    cells = [header, *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
