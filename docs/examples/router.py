"""A small smart order router on QuickFIX, which sweeps the three venues with ISOs.

    fixgw certify --firm ACME --suite router
    python docs/examples/router.py --firm ACME

With `--client-port 9880` it takes its parents by FIX instead, from

    fixgw certify --firm ACME --suite router --upstream fix://CLIENT@127.0.0.1:9880/OMS

If the exchange has `--profile cboe`, give this program the same flag.

This file decides what to send. Beside it, launch.py starts the router and desk.py counts the
shares, in the records of orders.py. books.py keeps the quotes. venues.py and customer.py keep
the FIX sessions, with the help of wire.py.
"""

from decimal import Decimal

from books import Level
from desk import Desk
from launch import main
from orders import Parent

TRIES = 3  # sweeps in a row that get nothing, as in a halt or under the short sale breaker


def route(desk: Desk, parent: Parent) -> None:
    misses = 0
    while parent.free and misses < TRIES:
        desk.request_books(parent.symbol, subscribe=False)
        levels = desk.levels(parent)
        if not levels:
            break
        filled = parent.filled
        # One burst, with no wait between legs: Rule 600(b) has them routed simultaneously.
        for venue, (shares, price) in legs(levels, parent.free).items():
            desk.send_child(parent, venue, shares, price, ioc=True, iso=True)
        desk.await_children(parent)
        # What was rejected, or had moved, is free again. The next sweep reads the books anew.
        misses = 0 if parent.filled > filled else misses + 1

    if parent.free and not parent.ioc:
        # The rest may be an ISO only if no quote is left that it would lock or cross (Rule 610).
        desk.post(parent, iso=not levels)


def legs(levels: list[Level], wanted: int) -> dict[str, tuple[int, Decimal]]:
    """The shares and the limit for each venue.

    A price is used only when every better one is taken in full, on all the venues. So no leg
    passes a protected quote that another leg does not cover (Rule 611(b)(6)).
    """
    plan: dict[str, tuple[int, Decimal]] = {}
    for venue, price, size in levels:
        if shares := min(size, wanted):
            earlier = plan[venue][0] if venue in plan else 0
            plan[venue] = earlier + shares, price
            wanted -= shares
    return plan


if __name__ == "__main__":
    main(route, __doc__)
