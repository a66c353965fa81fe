"""An exchange's whole state as one record, and back."""

from itertools import chain

from engine import snapshot
from fixgw.exchange import Exchange
from fixgw.store.records import Checkpoint, Numbers, SavedTrade
from fixgw.tickets import Trade


def take(exchange: Exchange, numbers: list[Numbers]) -> Checkpoint:
    blotter = exchange.blotter
    trades: dict[Trade, SavedTrade] = {}
    for key, trade in blotter.trades.items():
        if trade not in trades:
            order_ids = [ticket.order_id for ticket in trade.tickets]
            trades[trade] = SavedTrade([], trade.price, trade.quantity, order_ids, trade.exec_ids)
        trades[trade].keys.append(key)
    traded = (ticket for trade in trades for ticket in trade.tickets)
    return Checkpoint(
        exchange.rules,
        snapshot.take(exchange.engine),
        list(dict.fromkeys(chain(blotter.by_id.values(), blotter.past.values(), traded))),
        [(*key, ticket.order_id) for key, ticket in blotter.past.items()],
        list(trades.values()),
        numbers,
    )


def restore(exchange: Exchange, saved: Checkpoint) -> None:
    exchange.apply(saved.rules)
    snapshot.restore(exchange.engine, saved.engine)
    blotter, tickets = exchange.blotter, {ticket.order_id: ticket for ticket in saved.tickets}
    for ticket in saved.tickets:
        if ticket.leaves:
            blotter.by_id[ticket.order_id] = ticket
            blotter.live[ticket.origin.owner][ticket.origin.cl_ord_id] = ticket
    for owner, cl_ord_id, order_id in saved.past:
        blotter.past[owner, cl_ord_id] = tickets[order_id]
        blotter.live.setdefault(owner, {})  # its keys are all the owners
    for each in saved.trades:
        trade = Trade(
            each.price, each.quantity, [tickets[i] for i in each.order_ids], each.exec_ids
        )
        blotter.trades.update(dict.fromkeys(each.keys, trade))
