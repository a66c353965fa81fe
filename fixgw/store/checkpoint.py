"""An exchange's whole state as one record, and back."""

from itertools import chain

from engine import snapshot
from fixgw.market.blotter import Blotter
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Trade
from fixgw.store.records import Checkpoint, Numbers, SavedTrade


def take(exchange: Exchange, numbers: list[Numbers]) -> Checkpoint:
    blotter = exchange.blotter
    trades = {trade: place for place, trade in enumerate(dict.fromkeys(blotter.trades.values()))}
    traded = (ticket for trade in trades for ticket in trade.tickets)
    tables = blotter.by_id, blotter.past, blotter.finished
    return Checkpoint(
        exchange.rules,
        snapshot.take(exchange.engine),
        list(dict.fromkeys(chain(*(table.values() for table in tables), traded))),
        [(*key, ticket.order_id) for key, ticket in blotter.past.items()],
        [
            SavedTrade(t.price, t.quantity, [each.order_id for each in t.tickets], t.exec_ids)
            for t in trades
        ],
        [(exec_id, trades[trade]) for exec_id, trade in blotter.trades.items()],
        numbers,
        finished=list(blotter.finished),
        answers=[*filter(None, [blotter.answers.rules]), *blotter.answers.owed.values()],
    )


def restore_blotter(blotter: Blotter, saved: Checkpoint) -> None:
    tickets = {ticket.order_id: ticket for ticket in saved.tickets}
    for ticket in saved.tickets:
        if ticket.leaves:
            blotter.by_id[ticket.order_id] = ticket
            blotter.live[ticket.origin.owner][ticket.origin.cl_ord_id] = ticket
    for owner, cl_ord_id, order_id in saved.past:
        blotter.past[owner, cl_ord_id] = tickets[order_id]
        blotter.live.setdefault(owner, {})  # its keys are all the owners
    # An older checkpoint has no such list.
    finished = saved.finished or [i for _, _, i in saved.past if not tickets[i].leaves]
    blotter.finished.update((order_id, tickets[order_id]) for order_id in finished)
    trades = [
        Trade(each.price, each.quantity, [tickets[i] for i in each.order_ids], each.exec_ids)
        for each in saved.trades
    ]
    blotter.trades.update((exec_id, trades[place]) for exec_id, place in saved.fills)
    for each in saved.answers:
        blotter.answers.note(each)
