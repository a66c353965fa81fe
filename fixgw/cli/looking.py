"""Commands that show what a running exchange holds."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Option

from fixgw.cli.remote import URL, Url, control, print_table
from fixgw.fix.addressing import COMP_IDS
from fixgw.fix.symbols import security

if TYPE_CHECKING:
    from fixgw.replies import Book, BookOrder, Prices


def book(
    symbol: str,
    venue: Annotated[str | None, Option(help="One venue; otherwise all that have orders.")] = None,
    url: Url = URL,
) -> None:
    """Show a symbol's resting orders, hidden ones too."""
    venues = [venue.upper()] if venue else list(COMP_IDS)
    books = {name: control(url).book(symbol, name) for name in venues}
    busy = {name: view for name, view in books.items() if view["bids"] or view["asks"]}
    for name, view in (busy or {" ".join(venues): books[venues[0]]}).items():
        print(f"{security(symbol)} on {name}: {', '.join(_market(view))}")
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


def _market(view: "Book") -> Iterator[str]:
    """The away quote, and whatever else is out of the ordinary."""
    protected, status = view["protected"], view["status"]
    yield f"away {_quote(view['away'])}"
    best = _best_displayed(view["bids"], max), _best_displayed(view["asks"], min)
    if (protected["bid"], protected["ask"]) != best:
        sizes = f"{protected['bid_size']} x {protected['ask_size']}"
        yield f"protected {_quote(protected)} size {sizes}"
    yield from (f"ISO level {price}" for price in view["iso_level"].values() if price)
    yield from (state.replace("_", " ") for state, on in status.items() if on is True)
    if status["lower_band"] or status["upper_band"]:
        yield f"bands {status['lower_band'] or 'none'} to {status['upper_band'] or 'none'}"
    if status["round_lot"] != 100:
        yield f"round lot {status['round_lot']}"


def _quote(prices: "Prices") -> str:
    return f"{prices['bid'] or 'none'} x {prices['ask'] or 'none'}"


def _best_displayed(orders: list["BookOrder"], best: Callable[..., str | None]) -> str | None:
    return best(filter(None, (order["displayed"] for order in orders)), key=float, default=None)


def sessions(url: Url = URL) -> None:
    """List the FIX sessions and their sequence numbers, and what is wrong with any client."""
    from fixgw.replies import problem_in_words

    print_table(
        ["session", "venue", "state", "next in", "next out", "faults"],
        (
            (
                s["name"],
                s["venue"],
                "logged on" if s["logged_on"] else "-",
                s["next_in"],
                s["next_out"],
                ", ".join(f"{kind} x{count}" for kind, count in s["faults"].items()),
            )
            # Those in use come last, where they are seen.
            for s in sorted(control(url).sessions(), key=lambda each: each["next_out"] > 1)
        ),
    )
    for problem in control(url).call("GET", "/problems"):
        print("", "\n  ".join(problem_in_words(problem)), sep="\n")


def explain(
    cl_ord_id: str,
    firm: Annotated[str | None, Option(help="Only this firm's order.")] = None,
    venue: Annotated[str | None, Option(help="Only on this venue.")] = None,
    url: Url = URL,
) -> None:
    """Tell an order's history, with the cause and rule of each step."""
    for order in control(url).history(cl_ord_id, firm, venue):
        print(f"{order['cl_ord_id']} of {order['firm']} on {order['venue']}: {order['order']}")
        for step in order["steps"]:
            fill = f" [ExecID {step['exec_id']}]" if step["exec_id"] else ""
            print(f"  {step['time'][11:23]}  {step['text']}{fill}")


def sweeps(url: Url = URL) -> None:
    """Show the sweep audit's verdict on each ISO."""
    from fixgw.replies import missed_in_words

    print_table(
        ["firm", "venue", "ClOrdID", "order", "verdict", "missed"],
        (
            (
                iso["firm"],
                iso["venue"],
                iso["cl_ord_id"],
                f"{iso['side']} {iso['symbol']} at {iso['limit']}",
                iso["verdict"],
                "; ".join(map(missed_in_words, iso["missed"])),
            )
            for iso in control(url).sweeps()
        ),
    )


def health(url: Url = URL) -> None:
    """Say whether the exchange answers."""
    state = control(url).health()
    away = ", but its peer is not logged on" if state["feed"].get("logged_on") is False else ""
    print(f"ok: phase {state['phase']}, feed {state['feed']['state']}{away}")


COMMANDS: list[Callable[..., None]] = [book, explain, sessions, sweeps, health]
