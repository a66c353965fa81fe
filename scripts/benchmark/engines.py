"""The engine alone, beside two Python order books. Each side builds its own order objects."""

from collections.abc import Callable
from functools import partial
from statistics import median
from time import perf_counter

import orderbook
from lightmatchingengine.lightmatchingengine import LightMatchingEngine

from benchmark import flows
from benchmark.figures import heading, ratios, show, take_turns
from benchmark.flows import Operation
from engine import Cancel, Engine, NewOrder, Side, Venue

LENGTH = 60_000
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


def run(rounds: int) -> None:
    players = {"fixgw": ours, "akhil4n-orderbook": akhil4n, "lightmatchingengine": light}
    for name, (resting, levels) in BOOKS.items():
        heading(f"The engine on a {name} book of {resting:,} orders: operations a second")
        book, flow = flows.steady_book(resting, levels, LENGTH)
        rates = take_turns(
            {n: partial(_rate, each, book, flow) for n, each in players.items()}, rounds
        )
        for player, figures in rates.items():
            show(player, figures)
        faster = max(list(rates.values())[1:], key=median)
        show("ratio to the faster peer", ratios(rates["fixgw"], faster), at_least=1)
