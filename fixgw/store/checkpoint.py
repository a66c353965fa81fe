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
        [*map(_saved_trade, trades)],
        [(exec_id, trades[trade]) for exec_id, trade in blotter.trades.items()],
        numbers,
        finished=list(blotter.finished),
        answers=[*filter(None, [blotter.answers.rules]), *blotter.answers.owed.values()],
    )


def of_open_orders(exchange: Exchange) -> Checkpoint:
    """Enough to tell what becomes of them: their tickets and trades, and no books."""
    blotter, engine = exchange.blotter, exchange.engine
    fills = {
        exec_id: trade
        for exec_id, trade in blotter.trades.items()
        if any(ticket.leaves for ticket in trade.tickets)
    }
    trades = {trade: place for place, trade in enumerate(dict.fromkeys(fills.values()))}
    traded = (ticket for trade in trades for ticket in trade.tickets)
    return Checkpoint(
        exchange.rules,
        snapshot.Snapshot(engine.last_order_id, engine.phase, [], {}, []),
        tickets=list(dict.fromkeys(chain(blotter.by_id.values(), traded))),
        past=[],
        trades=[*map(_saved_trade, trades)],
        fills=[(exec_id, trades[trade]) for exec_id, trade in fills.items()],
        numbers=[],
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


def _saved_trade(trade: Trade) -> SavedTrade:
    order_ids = [ticket.order_id for ticket in trade.tickets]
    return SavedTrade(trade.price, trade.quantity, order_ids, trade.exec_ids)
