"""The engine alone, beside two Python order books. Each side builds its own order objects."""

from collections.abc import Callable
from dataclasses import fields
from functools import partial
from itertools import islice
from statistics import median
from time import perf_counter

import orderbook
from lightmatchingengine.lightmatchingengine import LightMatchingEngine

from benchmark import flows, mix
from benchmark.figures import Figures, heading, ratios, require, show, take_turns
from benchmark.flows import Operation
from engine import Cancel, Engine, NewOrder, Side, Venue

LENGTH = 60_000
QUOTE_EVERY = 9  # requests, in the mix
BOOKS = {"shallow": (200, 10), "deep": (20_000, 500)}  # orders, and price levels on each side

Book = list[tuple[int, int]]  # each resting order's price and shares
Player = tuple[Callable[[list[Operation]], None], Callable[[], Book]]


def ours() -> Player:
    engine = Engine()
    engine.apply(flows.AWAY)

    def play(flow: list[Operation]) -> None:
        apply, venue, buy, sell = engine.apply, Venue.EDGA, Side.BUY, Side.SELL
        for cancels, buys, price, quantity in flow:
            if cancels:
                apply(Cancel(cancels))
            else:
                apply(NewOrder(venue, "ABC", "ACME", buy if buys else sell, quantity, price))

    def left() -> Book:
        view = engine.book(Venue.EDGA, "ABC")
        return [(each.ranked, each.leaves) for each in view.bids + view.asks]

    return play, left


def akhil4n() -> Player:
    book, ids = orderbook.OrderBook(), [""]

    def play(flow: list[Operation]) -> None:
        make, bid, ask = orderbook.Order, orderbook.OrderSide.BID, orderbook.OrderSide.ASK
        add, cancel = book.add_limit_order, book.cancel_order
        for cancels, buys, price, quantity in flow:
            if cancels:
                cancel(ids[cancels])
            else:
                add(order := make(bid if buys else ask, price, quantity))
                ids.append(order.order_id)

    return play, lambda: [(each.price, each.remaining_quantity) for _, each in book.orders.values()]


def light() -> Player:
    engine = LightMatchingEngine()

    def play(flow: list[Operation]) -> None:
        add, cancel = engine.add_order, engine.cancel_order
        for cancels, buys, price, quantity in flow:
            if cancels:
                cancel(cancels, "ABC")
            else:
                add("ABC", price, quantity, 1 if buys else 2)

    def left() -> Book:
        book = engine.order_books["ABC"]
        levels = [*book.bids.values(), *book.asks.values()]
        return [(each.price, each.leaves_qty) for level in levels for each in level]

    return play, left


def _rate(
    player: Callable[[], Player], book: list[Operation], flow: list[Operation]
) -> tuple[float, int]:
    play, left = player()
    play(book)
    started = perf_counter()
    play(flow)
    return len(flow) / (perf_counter() - started), hash(tuple(sorted(left())))


def _mix_rate(flow: list[tuple[type, tuple[object, ...]]], events: int) -> float:
    apply, told = Engine().apply, 0
    started = perf_counter()
    for kind, values in flow:
        told += len(apply(kind(*values)))
    seconds = perf_counter() - started
    require(told == events, f"the mix gave {told} events, and not {events}")
    return len(flow) / seconds


def _run_mix(rounds: int, peers: dict[str, Callable[[], Player]]) -> None:
    """The peers know only plain orders, so they play the shallow book's flow."""
    heading("The engine on the mix, and the peers on plain orders: operations a second")
    played = list(islice(mix.played(QUOTE_EVERY), LENGTH))
    flow = [(type(c), tuple(getattr(c, each.name) for each in fields(c))) for c, _ in played]
    events = sum(len(each) for _, each in played)
    plain = flows.steady_book(*BOOKS["shallow"], LENGTH)
    del played

    def turn(name: str) -> tuple[float, None]:
        return _rate(peers[name], *plain)[0] if name in peers else _mix_rate(flow, events), None

    turns = {name: partial(turn, name) for name in ("fixgw", *peers)}
    _show(take_turns(turns, rounds), at_least=0.4)


def _show(rates: dict[str, Figures], at_least: float | None = None) -> None:
    for player, figures in rates.items():
        show(player, figures)
    faster = max(list(rates.values())[1:], key=median)
    show("ratio to the faster peer", ratios(rates["fixgw"], faster), at_least)


def run(rounds: int) -> None:
    peers = {"akhil4n-orderbook": akhil4n, "lightmatchingengine": light}
    _run_mix(rounds, peers)
    for name, (resting, levels) in BOOKS.items():
        heading(f"Plain orders on a {name} book of {resting:,}: operations a second")
        book, flow = flows.steady_book(resting, levels, LENGTH)
        players = ({"fixgw": ours} | peers).items()
        _show(take_turns({n: partial(_rate, each, book, flow) for n, each in players}, rounds))
