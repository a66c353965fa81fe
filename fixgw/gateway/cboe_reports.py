"""Turns our usual reports into a Cboe port's."""

from datetime import UTC, datetime
from decimal import Decimal

from engine import DOLLAR, Traded
from fixgw.fix import wire
from fixgw.fix.addressing import COMP_IDS
from fixgw.fix.wire import Fields
from fixgw.gateway.cboe_requests import COPIED
from fixgw.gateway.dialects import Dialect
from fixgw.gateway.executions import liquidity, price
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Corrected, News, Ticket

NOT_SENT = frozenset({"40"})  # of the tags that our usual report has
NO_FILL = {"31": "0", "32": "0"}
AWAY_MARKET = "INET"  # the feed's quote names no market [ours]
_ON_A_BREAK = "17", "37", "11", "55", "65", "54", "60", "439", "440"


def rejection(dialect: Dialect, body: str, order: Fields) -> str:
    return wire.join(_reshaped(dialect, body, order).items())


def execution(
    exchange: Exchange, dialect: Dialect, ticket: Ticket, event: News, body: str
) -> tuple[str, str]:
    """The message's type and body."""
    report = _reshaped(dialect, body, ticket.origin.kept or {})
    if ticket.max_floor:
        report["111"] = str(ticket.max_floor)
    if isinstance(event, Traded):
        report |= {"382": "1", "375": _contra(exchange, ticket, event)}
        if dialect.own_tags:
            how = liquidity(ticket, event)
            fees = exchange.engine.settings.fees[ticket.request.venue]
            fee = (-fees.rebate if how == "A" else fees.remove) * event.quantity
            report |= {"9882": how, "9621": f"{Decimal(fee) / DOLLAR:.5f}"}
    elif isinstance(event, Corrected) and dialect.own_tags:
        named = {tag: report[tag] for tag in _ON_A_BREAK if tag in report}
        return "UCC", wire.join((named | _trade_break(exchange, ticket, event)).items())
    return "8", wire.join(report.items())


def _reshaped(dialect: Dialect, body: str, order: Fields) -> Fields:
    pairs = (pair.partition("=") for pair in body.split(wire.SOH)[:-1])
    report = {tag: value for tag, _, value in pairs if tag not in NOT_SENT}
    for tag, value in (dialect.repeated(order, COPIED) | NO_FILL).items():
        report.setdefault(tag, value)
    return report


def _contra(exchange: Exchange, ticket: Ticket, trade: Traded) -> str:
    if liquidity(ticket, trade) != "X":
        return COMP_IDS[ticket.request.venue]
    resting = exchange.blotter.find_by_order_id(trade.resting_id or 0)
    return COMP_IDS[resting.request.venue] if resting else AWAY_MARKET


def _trade_break(exchange: Exchange, ticket: Ticket, change: Corrected) -> Fields:
    """It names the trade as it was first reported, however often that has been corrected."""
    steps, exec_id = ticket.steps_by_exec_id(), change.exec_ref_id
    while (step := steps.get(exec_id)) and isinstance(step.event, Corrected):
        exec_id = step.event.exec_ref_id
    tags = {"20": "1" if change.busted else "2", "19": exec_id, "32": str(change.quantity)}
    if step and isinstance(step.event, Traded):
        time = datetime.fromtimestamp(step.time // 1000, UTC)
        tags["42"] = f"{time:%Y%m%d-%H:%M:%S}.{step.time % 1000:03}000000"
        tags |= {"31": price(step.event.price), "9730": liquidity(ticket, step.event)}
    else:  # a long history has lost that step
        trade = exchange.blotter.trades.get(change.exec_ref_id)
        tags["31"] = price((trade or change).price)
    if not change.busted:
        tags["9620"] = price(change.price)
        tags |= {"9882": tags["9730"]} if "9730" in tags else {}
    return tags
