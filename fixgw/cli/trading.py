"""Short commands for the control API."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

if TYPE_CHECKING:
    from fixgw.client.control import Control
    from fixgw.client.replies import OrderOutcome

URL = "http://127.0.0.1:9879"
Url = Annotated[str, Option(envvar="FIXGW_URL", help="The exchange's control API.")]
Venue = Annotated[str, Option(help="BZX, BYX or EDGA.")]
Firm = Annotated[str, Option(help="The firm that the order is entered for.")]
QuotedPrice = Annotated[str, Argument(help="A price, or none.")]


def control(url: str) -> "Control":
    from fixgw.client.control import Control

    return Control(url)


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    cells = [header, *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def health(url: Url = URL) -> None:
    """Say whether the exchange answers."""
    state = control(url).health()
    print(f"ok: phase {state['phase']}, feed {state['feed']['state']}")


def quote(
    symbol: str,
    bid: QuotedPrice,
    ask: QuotedPrice,
    bid_size: Annotated[int, Argument()] = 100,
    ask_size: Annotated[int, Argument()] = 100,
    url: Url = URL,
) -> None:
    """Set the away quote: fixgw quote ABC 10.00 10.05"""
    best_bid, best_ask = (None if side.lower() in ("none", "-") else side for side in (bid, ask))
    control(url).quote(symbol, best_bid, best_ask, bid_size, ask_size)
    print(f"{symbol.upper()} away quote {best_bid or 'none'} x {best_ask or 'none'}")


def phase(
    name: Annotated[
        str | None, Argument(help="early, pre_open, regular, post_close or closed.")
    ] = None,
    url: Url = URL,
) -> None:
    """Set the trading phase, or show it."""
    if name:
        control(url).phase(name)
    print(f"phase {control(url).health()['phase']}")


def order(
    words: Annotated[list[str], Argument(help="buy 100 ABC at 10.05 hidden iso")],
    venue: Venue = "EDGA",
    firm: Firm = "CONTRA",
    url: Url = URL,
) -> None:
    """Send an order: fixgw order sell 100 ABC at 10.06"""
    _print_outcome(control(url).order(" ".join(words), venue, firm))


def cancel(cl_ord_id: str, venue: Venue = "EDGA", firm: Firm = "CONTRA", url: Url = URL) -> None:
    """Cancel an order that `fixgw order` sent."""
    _print_outcome(control(url).cancel(cl_ord_id, venue, firm))


def book(
    symbol: str,
    venue: Annotated[str | None, Option(help="One venue; otherwise all that have orders.")] = None,
    url: Url = URL,
) -> None:
    """Show a symbol's resting orders, hidden ones too."""
    venues = [venue.upper()] if venue else ["BZX", "BYX", "EDGA"]
    books = {name: control(url).book(symbol, name) for name in venues}
    busy = {name: view for name, view in books.items() if view["bids"] or view["asks"]}
    for name, view in (busy or {" ".join(venues): books[venues[0]]}).items():
        away = f"{view['away']['bid'] or 'none'} x {view['away']['ask'] or 'none'}"
        levels = [f", ISO level {price}" for price in view["iso_level"].values() if price]
        print(f"{symbol.upper()} on {name}: away {away}{''.join(levels)}")
        rows = [
            (
                side,
                o["ranked"],
                o["displayed"] or "hidden",
                o["limit"] or "none",
                o["leaves"],
                o["firm"],
                o["cl_ord_id"],
            )
            for side, orders in (("sell", view["asks"][::-1]), ("buy", view["bids"]))
            for o in orders
        ]
        if rows:
            print_table(["side", "ranked", "displayed", "limit", "leaves", "firm", "ClOrdID"], rows)
        else:
            print("no orders")


def sessions(url: Url = URL) -> None:
    """List the FIX sessions and their sequence numbers."""
    print_table(
        ["session", "venue", "state", "next in", "next out"],
        (
            (
                s["name"],
                s["venue"],
                "logged on" if s["logged_on"] else "-",
                s["next_in"],
                s["next_out"],
            )
            for s in control(url).sessions()
        ),
    )


def reset(url: Url = URL) -> None:
    """Empty the books and quotes, and return to regular hours."""
    control(url).reset()
    print("reset")


def _print_outcome(outcome: "OrderOutcome") -> None:
    for report in outcome["reports"]:
        print(outcome["cl_ord_id"], report)


COMMANDS: list[Callable[..., None]] = [quote, phase, order, cancel, book, sessions, reset, health]
