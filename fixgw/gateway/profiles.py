"""How a session's profile changes what becomes of its orders, and how they are reported.

Its session layer and its port attributes are the table in `inputs/profiles.py`.
"""

from collections.abc import Callable
from dataclasses import dataclass

from fixgw.fix.wire import Fields
from fixgw.gateway import cboe_reports, cboe_requests
from fixgw.gateway.dialects import Dialect
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import News, Ticket


@dataclass(frozen=True, slots=True)
class OrderRules:
    takes_resent_orders: bool  # one with 43=Y or 97=Y, if it is new
    capacities: tuple[str, ...]  # an order needs one in Rule80A(47), if there are any
    # The tags to read an order by, and those to keep with it. These two may raise a RejectError.
    new_order: Callable[[Fields], tuple[Fields, Fields | None]]
    amendment: Callable[[Fields, Ticket], Fields]
    purges: bool
    unsent_reasons: tuple[int, ...]  # for these, a cancel reject has no CxlRejReason(102)
    # These two reshape the usual report. The first gives the message's type as well.
    execution: Callable[[Exchange, Dialect, Ticket, News, str], tuple[str, str]] | None
    rejection: Callable[[Dialect, str, Fields], str]


ORDER_RULES: dict[str | None, OrderRules] = {
    None: OrderRules(
        takes_resent_orders=True,
        capacities=(),
        new_order=lambda fields: (fields, None),
        amendment=lambda fields, _: fields,
        purges=False,
        unsent_reasons=(),
        execution=None,
        rejection=lambda _, body, __: body,
    ),
    "cboe": OrderRules(
        takes_resent_orders=False,
        capacities=("A", "P", "R"),
        new_order=cboe_requests.new_order,
        amendment=cboe_requests.amendment,
        purges=True,
        unsent_reasons=(2,),  # it has that code only for a purge
        execution=cboe_reports.execution,
        rejection=cboe_reports.rejection,
    ),
}
