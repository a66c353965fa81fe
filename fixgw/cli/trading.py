"""Commands that change a running exchange."""

import shlex
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from fixgw.cli.remote import URL, Url, Venue, control
from fixgw.fix.symbols import security

if TYPE_CHECKING:
    from fixgw.replies import OrderOutcome

Firm = Annotated[str, Option(help="The firm that the order is entered for.")]
QuotedPrice = Annotated[str, Argument(help="A price, or none.")]
ExecId = Annotated[str, Argument(help="The ExecID(17) of either party's fill; see explain.")]
Off = Annotated[bool, Option("--off", help="End it.")]


def quote(
    symbol: str,
    bid: QuotedPrice,
    ask: QuotedPrice,
    bid_size: Annotated[int, Argument(help="Shares.")] = 100,
    ask_size: Annotated[int, Argument(help="Shares.")] = 100,
    url: Url = URL,
) -> None:
    """Set the away quote: fixgw quote ABC 10.00 10.05"""
    best_bid, best_ask = map(_or_none, (bid, ask))
    control(url).quote(symbol, best_bid, best_ask, bid_size, ask_size)
    print(f"{security(symbol)} away quote {best_bid or 'none'} x {best_ask or 'none'}")


def phase(
    name: Annotated[
        str | None, Argument(help="early, pre_open, regular, post_close or closed.")
    ] = None,
    url: Url = URL,
) -> None:
    """Set the trading phase, or show it."""
    if name:
        control(url).phase(name.replace("-", "_"))
    print(f"phase {control(url).health()['phase']}")


def order(
    words: Annotated[list[str], Argument(help="buy 100 ABC at 10.05 hidden iso")],
    venue: Venue = "EDGA",
    firm: Firm = "CONTRA",
    url: Url = URL,
) -> None:
    """Send an order: fixgw order sell 100 ABC at 10.06

    Among the words: market, ioc, iso, hidden, multiple-slide, post-only, routable, midpoint,
    minimum N, showing N, stop PRICE, and TAG=VALUE. docs/scenarios.md has them all.
    """
    phrase = " ".join(shlex.quote(word) if "=" in word.split(" ")[0] else word for word in words)
    _print_outcome(control(url).order(phrase, venue, firm))


def cancel(cl_ord_id: str, venue: Venue = "EDGA", firm: Firm = "CONTRA", url: Url = URL) -> None:
    """Cancel an order that `fixgw order` sent."""
    _print_outcome(control(url).cancel(cl_ord_id, venue, firm))


def halt(symbol: str, off: Off = False, url: Url = URL) -> None:
    """Halt a symbol; with --off, resume it."""
    control(url).halt(symbol, not off)
    print(f"{security(symbol)} {'trades again' if off else 'is halted'}")


def short_sale_breaker(symbol: str, off: Off = False, url: Url = URL) -> None:
    """Turn a symbol's short sale circuit breaker on, or off."""
    control(url).short_sale_breaker(symbol, not off)
    print(f"{security(symbol)} short sale circuit breaker {'off' if off else 'on'}")


def round_lot(
    symbol: str,
    shares: Annotated[str, Argument(help="1 to 100, or default for the configured lot.")],
    url: Url = URL,
) -> None:
    """Set a symbol's round lot: fixgw round-lot ABC 40"""
    body = {"round_lot": None if shares.lower() == "default" else shares}
    status = control(url).call("PUT", ["symbols", symbol], body)
    print(f"{security(symbol)} round lot {status['round_lot']}")


def bands(symbol: str, lower: QuotedPrice, upper: QuotedPrice, url: Url = URL) -> None:
    """Set the Limit Up-Limit Down bands: fixgw bands ABC 9.50 10.50"""
    control(url).bands(symbol, _or_none(lower), _or_none(upper))
    print(f"{security(symbol)} bands {_or_none(lower) or 'none'} to {_or_none(upper) or 'none'}")


def print_(
    symbol: str,
    price: str,
    size: Annotated[int | None, Argument(help="Shares; by default a round lot.")] = None,
    url: Url = URL,
) -> None:
    """Report a trade on another market, which elects stops: fixgw print ABC 10.05"""
    control(url).print(symbol, price, size)
    print(f"{security(symbol)} traded elsewhere at {price}")


def bust(exec_id: ExecId, url: Url = URL) -> None:
    """Bust a trade."""
    told = control(url).bust(exec_id)["exec_ids"]
    print(f"busted; its parties were told in ExecIDs {', '.join(told)}")


def correct(
    exec_id: ExecId,
    price: Annotated[str | None, Option(help="The new price.")] = None,
    quantity: Annotated[int | None, Option(help="The new, lower quantity.")] = None,
    url: Url = URL,
) -> None:
    """Correct a trade's price, or lower its quantity."""
    trade = control(url).correct(exec_id, price, quantity)
    print(f"now {trade['quantity']} at {trade['price']}")


def fault(
    firm: str,
    kind: Annotated[
        str,
        Argument(
            help="drop_outbound, delay_outbound, duplicate_outbound, corrupt_outbound, "
            "drop_inbound, silence, disconnect, logout, refuse_logon, set_sequence, "
            "test_request, reject_order, cancel_order, resend_fill, latency or raw."
        ),
    ],
    details: Annotated[list[str] | None, Argument(help="count=2, seconds=0.5, ...")] = None,
    venue: Venue = "EDGA",
    url: Url = URL,
) -> None:
    """Inject a fault: fixgw fault BROKER1 drop_outbound count=2"""
    body: dict[str, Any] = {"kind": kind.replace("-", "_")}
    body |= (word.partition("=")[::2] for word in details or ())
    control(url).call("POST", ["sessions", venue, firm, "faults"], body)
    print(f"{body['kind']} for {firm} on {venue.upper()}")


def new_day(url: Url = URL) -> None:
    """Expire all orders, log everyone out, and start the sequence numbers again."""
    control(url).new_day()
    print("a new trading day has begun")


def reset(url: Url = URL) -> None:
    """Empty the books and quotes, and return to regular hours."""
    control(url).reset()
    print("reset")


def _or_none(price: str) -> str | None:
    return None if price.lower() in ("none", "-") else price


def _print_outcome(outcome: "OrderOutcome") -> None:
    for report in outcome["reports"]:
        print(outcome["cl_ord_id"], report)


COMMANDS: list[Callable[..., None]] = [
    quote,
    phase,
    order,
    cancel,
    halt,
    short_sale_breaker,
    round_lot,
    bands,
    print_,
    bust,
    correct,
    fault,
    reset,
    new_day,
]
