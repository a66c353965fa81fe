"""`fixgw import-log`."""

import sys
from contextlib import suppress
from typing import Annotated

from typer import Argument, Option


def import_log(
    files: Annotated[
        list[str], Argument(metavar="FILE...", help="FIX logs, in any layout; - is standard input.")
    ],
    firm: Annotated[
        str | None, Option(metavar="COMPID", help="Only the orders that this firm sent.")
    ] = None,
    order: Annotated[
        list[str] | None,
        Option(metavar="CLORDID", help="Only this order, through its replaces; may be repeated."),
    ] = None,
    start: Annotated[
        str | None,
        Option("--from", metavar="TIME", help="Only orders sent from then on, in UTC: 14:30:00."),
    ] = None,
    end: Annotated[
        str | None, Option("--to", metavar="TIME", help="Only orders sent up to then.")
    ] = None,
) -> None:
    """Print a scenario in which a FIX log's orders get the same answers."""
    from fixgw.logs.importer import import_logs
    from fixgw.logs.picking import Wanted
    from fixgw.logs.span import Span

    imported = import_logs(files, Wanted(firm, order or [], Span(start, end)))
    for note in imported.notes:
        print(f"fixgw: not carried over: {note}", file=sys.stderr)
    with suppress(BrokenPipeError):
        sys.stdout.buffer.write(imported.scenario.encode())
