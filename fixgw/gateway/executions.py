"""The body of an ExecutionReport on an accepted order."""

from functools import lru_cache

from engine import (
    DOLLAR,
    Accepted,
    Cancelled,
    Decremented,
    Explanation,
    PriceCause,
    Released,
    Replaced,
    Repriced,
    Traded,
    format_price,
)
from fixgw.fix import wire
from fixgw.fix.tags import label
from fixgw.gateway import codes
from fixgw.gateway.dialects import Dialect
from fixgw.market.answers import Announcement, Stage
from fixgw.market.tickets import Corrected, News, Ticket

price = lru_cache(16_384)(format_price)

# ExecType(150), and OrdStatus(39) too: a pending state outranks a fill (FIX 4.4, volume 4).
STAGE_CODES = {
    Stage.PENDING_NEW: "A",
    Stage.REJECTED: "8",
    Stage.PENDING_CANCEL: "6",
    Stage.PENDING_REPLACE: "E",
}
_ALWAYS_REPORTED = frozenset({Traded, Cancelled, Replaced, Repriced, Decremented, Corrected})


def is_reported(ticket: Ticket, event: News) -> bool:
    """Some steps of an order's history are nothing that FIX tells its owner."""
    if type(event) in _ALWAYS_REPORTED:
        return True
    if isinstance(event, Accepted):
        return not ticket.request.off_book  # a reply rule says what becomes of it
    if isinstance(event, Released):  # only if it is re-priced as it enters
        is_shown_at_limit = event.displayed in (None, ticket.limit)
        return event.ranked is not None and not (event.ranked == ticket.limit and is_shown_at_limit)
    if isinstance(event, Announcement):
        return event.stage is not Stage.REQUEST_REJECTED
    return False  # a reload, a new place in its queue, or a move that it will never make


def execution(dialect: Dialect, ticket: Ticket, event: News, retired: str | None) -> str:
    opening, status, request_id = dialect.execution, order_status(ticket), None
    if isinstance(event, Accepted):
        exec_type, extra = "0", _position(dialect, ticket)
        if event.because and event.because.cause is PriceCause.QUEUED and dialect.own_tags:
            extra = "9730=W\x01"
    elif isinstance(event, Traded):
        exec_type = dialect.part_fill if ticket.leaves else dialect.full_fill
        how = liquidity(ticket, event)
        extra = f"31={price(event.price)}\x0132={event.quantity}\x01{dialect.liquidity[how]}"
    elif isinstance(event, Cancelled):
        exec_type, extra = "4", "" if retired else f"58={explanation(event.why)}\x01"
    elif isinstance(event, Replaced):
        exec_type, extra = "5", _position(dialect, ticket)
        status = dialect.replaced if status == "0" else status
    elif isinstance(event, Repriced | Released):
        reason = "3" if ticket.request.peg else dialect.slid
        exec_type, extra = "D", f"378={reason}\x01{_position(dialect, ticket)}"
    elif isinstance(event, Decremented):
        party = "firm" if ticket.request.prevent_mpid is None else "MPID"
        text = (
            f"V: cut by {event.quantity} to prevent a trade within the {party}; see {label(7928)}"
        )
        exec_type, extra = "D", f"378=5\x01{_position(dialect, ticket)}58={text}\x01"
    elif isinstance(event, Announcement) and event.stage is Stage.RESTATED:
        exec_type, extra = "D", f"378={event.code}\x01" + (event.text and f"58={event.text}\x01")
    elif isinstance(event, Announcement):
        exec_type, request_id = STAGE_CODES.get(event.stage, "0"), event.cl_ord_id
        extra = f"103={event.code}\x0158={event.text}\x01" if exec_type == "8" else ""
        retired = request_id and ticket.origin.cl_ord_id
    else:
        assert isinstance(event, Corrected)
        fill = dialect.full_fill if status == "2" else dialect.part_fill
        opening, exec_type = (dialect.bust if event.busted else dialect.correction).format(fill), ""
        extra = f"19={event.exec_ref_id}\x0131={price(event.price)}\x0132={event.quantity}\x01"
    if retired:
        extra += f"41={retired}\x01"
    return _report(ticket, ticket.exec_id, opening + exec_type, status, request_id) + extra


def liquidity(ticket: Ticket, trade: Traded) -> str:
    return "A" if trade.resting_id == ticket.order_id else "X" if trade.routed else "R"


def status_report(dialect: Dialect, ticket: Ticket, exec_id: str) -> str:
    status = order_status(ticket)
    body = _report(ticket, exec_id, dialect.status.format(status), status)
    return body + (_position(dialect, ticket) if ticket.leaves else "")


def order_status(ticket: Ticket) -> str:
    if ticket.stage:
        return STAGE_CODES[ticket.stage]
    if ticket.leaves:
        return "1" if ticket.filled else "0"
    return "4" if ticket.cancelled else "2"


def explanation(why: Explanation) -> str:
    """Text(58): Cboe's letter, the cause, and the tag behind it."""
    tag = codes.FIELD_TAGS.get(why.field or "")
    see = f"; see {label(tag)}" if tag else ""
    return f"{why.reason}: {why.text}{see}" + (f" or {label(18)}" if tag == 9303 else "")


def _average_price(ticket: Ticket) -> str:
    """Exact where it can be, and else to six decimals."""
    if not ticket.notional % ticket.filled:
        return price(ticket.notional // ticket.filled)
    millionths = (ticket.notional * 200 + ticket.filled) // (2 * ticket.filled)
    dollars, fraction = divmod(millionths, DOLLAR * 100)
    return f"{dollars}.{f'{fraction:06}'.rstrip('0'):0<2}"


def _report(
    ticket: Ticket, exec_id: str, opening: str, status: str, request_id: str | None = None
) -> str:
    order, origin = ticket.request, ticket.origin
    terms = f"40={codes.order_type(ticket)}"
    if order.stop:
        terms += f"\x0199={price(ticket.stop)}"
    if ticket.limit:
        terms += f"\x0144={price(ticket.limit)}"
    if origin.account:
        terms += f"\x011={origin.account}"
    symbol = origin.symbol or order.symbol
    if origin.suffix:
        symbol += f"\x0165={origin.suffix}"
    return (
        f"37={ticket.public_id}\x0117={exec_id}\x01{opening}\x0139={status}\x01"
        f"11={request_id or origin.cl_ord_id}\x0155={symbol}\x01"
        f"54={codes.SIDE_CODES[ticket.side]}\x0138={ticket.quantity}\x01{terms}\x01"
        f"151={ticket.leaves}\x0114={ticket.filled}\x01"
        f"6={_average_price(ticket) if ticket.filled else 0}\x0160={wire.timestamp()}\x01"
    )


def _position(dialect: Dialect, ticket: Ticket) -> str:
    if ticket.ranked is None or not dialect.working_prices:
        return ""
    if ticket.displayed is None:
        return f"9690={price(ticket.ranked)}\x01"
    return f"9690={price(ticket.ranked)}\x019691={price(ticket.displayed)}\x01"
