"""Control calls on orders and trades."""

from pydantic import Field

from engine import Venue, format_price
from fixgw.control.bodies import Price, VenueName, trade_price
from fixgw.control.desk import Desk
from fixgw.control.http import Calls
from fixgw.errors import InputError, quoted
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.models import CompId, Count, Model, Name
from fixgw.market import explain, ids
from fixgw.market.tickets import Correction, Trade
from fixgw.replies import DEFAULT_VENUE, DESK, History, OrderOutcome, TradeState


class OrderBody(Model):
    order: str
    venue: VenueName = Venue(DEFAULT_VENUE)
    firm: Name = DESK
    cl_ord_id: str | None = None


class OrderPath(Model):
    venue: VenueName
    firm: CompId
    cl_ord_id: str


class ReplaceBody(OrderPath):
    change: str


class HistoryQuery(Model):
    cl_ord_id: str
    firm: str | None = None
    venue: VenueName | None = None


class TradePath(Model):
    exec_id: str


class CorrectionBody(TradePath):
    price: Price = None
    quantity: Count | None = Field(default=None, ge=1)


class OrderCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway
        self.blotter = gateway.exchange.blotter

    def calls(self) -> Calls:
        return {
            "POST /orders": self.order,
            "PATCH /orders/{venue}/{firm}/{cl_ord_id:path}": self.replace,
            "DELETE /orders/{venue}/{firm}/{cl_ord_id:path}": self.cancel,
            "GET /history/{cl_ord_id:path}": self.history,
            "GET /history": self.history,  # a browser would take a ClOrdID of `..` out of a path
            "POST /trades/{exec_id}/bust": self.bust,
            "POST /trades/{exec_id}/correct": self.correct,
        }

    def order(self, body: OrderBody) -> OrderOutcome:
        try:
            return Desk(self.gateway, body.venue, body.firm).order(body.order, body.cl_ord_id)
        except InputError as error:
            raise InputError(f"order: {error}") from None

    def replace(self, body: ReplaceBody) -> OrderOutcome:
        return Desk(self.gateway, body.venue, body.firm).replace(body.cl_ord_id, body.change)

    def cancel(self, path: OrderPath) -> OrderOutcome:
        return Desk(self.gateway, path.venue, path.firm).cancel(path.cl_ord_id)

    def history(self, query: HistoryQuery) -> list[History]:
        """Several sessions may have used one ClOrdID. If none has, it may be an OrderID."""
        name, blotter = query.cl_ord_id, self.blotter
        found = [blotter.find(owner, name) for owner in list(blotter.live)]
        if not any(found) and (number := ids.order_number(name)):
            found = [blotter.find_by_order_id(number)]
        tickets = [
            ticket
            for ticket in filter(None, found)
            if query.firm in (None, ticket.request.firm)
            and query.venue in (None, ticket.request.venue)
        ]
        if not tickets:
            raise InputError(
                f"cl_ord_id: {quoted(name)} names no accepted order that is remembered"
            )
        rulebook = self.gateway.exchange.rules.rulebook
        return [explain.history(ticket, rulebook) for ticket in tickets]

    def bust(self, path: TradePath) -> TradeState:
        trade = self._trade(path.exec_id)
        return self._change(trade, Correction(path.exec_id, trade.price, 0))

    def correct(self, body: CorrectionBody) -> TradeState:
        trade = self._trade(body.exec_id)
        if body.price is None and body.quantity is None:
            raise InputError("give the trade's new price, its new quantity, or both")
        price = trade.price if body.price is None else trade_price(body.price)
        if (quantity := body.quantity or trade.quantity) > trade.quantity:
            raise InputError(f"quantity: can only fall, and the trade is for {trade.quantity}")
        if quantity < trade.quantity and any(t.origin.kept is not None for t in trade.tickets):
            raise InputError("quantity: a party is on a Cboe port, where only a price is corrected")
        return self._change(trade, Correction(body.exec_id, price, quantity))

    def _trade(self, exec_id: str) -> Trade:
        trade = self.blotter.trades.get(exec_id)
        if trade is None:
            raise InputError(f"exec_id: {quoted(exec_id)} is not the ExecID(17) of a recent fill")
        if not trade.quantity:
            raise InputError(f"exec_id: the trade behind {exec_id} is already busted")
        return trade

    def _change(self, trade: Trade, correction: Correction) -> TradeState:
        self.gateway.exchange.apply(correction)
        return {
            "price": format_price(trade.price),
            "quantity": trade.quantity,
            "exec_ids": trade.exec_ids,
        }
