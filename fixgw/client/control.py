"""The control API, call by call."""

import json
import os
import ssl
from contextlib import closing
from decimal import Decimal
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any, cast
from urllib.parse import quote, urlencode, urlsplit

from fixgw.errors import InputError
from fixgw.replies import (
    DEFAULT_VENUE,
    DESK,
    Book,
    FaultKind,
    History,
    OrderOutcome,
    Passage,
    SessionState,
    Sweep,
    TradeState,
)

DEFAULT_URL = "http://127.0.0.1:9879"

Price = str | Decimal | float | None


class ControlError(InputError):
    """The exchange refused a call, or could not be reached (`status` 0)."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


class Control:
    """Each call returns once it has taken effect and its reports are on their way."""

    def __init__(self, url: str = DEFAULT_URL, token: str | None = None) -> None:
        self.url = url
        self.token = token or os.environ.get("FIXGW_TOKEN")
        has_scheme = "//" in url or url.strip().lower().startswith("https:")
        try:
            parts = urlsplit(url.strip() if has_scheme else f"//{url}")
            is_tls = parts.scheme == "https"
            self._address = parts.hostname or "127.0.0.1", parts.port or (443 if is_tls else 80)
        except ValueError as error:
            raise ControlError(f"{url} is not a URL: {error}") from None
        if parts.scheme not in ("", "http", "https") or not parts.netloc:
            raise ControlError(f"{url}: the URL must begin with http:// or https://, and a host")
        self._tls = ssl.create_default_context() if is_tls else None
        self._prefix = parts.path.rstrip("/") if is_tls else ""  # where a proxy has put the API

    def health(self) -> dict[str, Any]:
        return dict(self.call("GET", ["health"]))

    def quote(
        self, symbol: str, bid: Price, ask: Price, bid_size: int = 100, ask_size: int = 100
    ) -> None:
        """Set the away market. None is no quote on that side."""
        bid, ask = (None if price is None else str(price) for price in (bid, ask))
        body = {"bid": bid, "ask": ask, "bid_size": bid_size, "ask_size": ask_size}
        self.call("PUT", ["quotes", symbol], body)

    def phase(self, phase: str) -> None:
        self.call("PUT", ["clock"], {"phase": phase})

    def halt(self, symbol: str, on: bool = True) -> None:
        self.call("PUT", ["symbols", symbol], {"halted": on})

    def short_sale_breaker(self, symbol: str, on: bool = True) -> None:
        self.call("PUT", ["symbols", symbol], {"short_sale_breaker": on})

    def round_lot(self, symbol: str, shares: int | None) -> None:
        """It holds until a reset. None is the configured lot."""
        self.call("PUT", ["symbols", symbol], {"round_lot": shares})

    def bands(self, symbol: str, lower: Price, upper: Price) -> None:
        """Set the Limit Up-Limit Down bands. None lifts one."""
        lower, upper = (None if price is None else str(price) for price in (lower, upper))
        self.call("PUT", ["symbols", symbol], {"lower_band": lower, "upper_band": upper})

    def print(self, symbol: str, price: Price, size: int | None = None) -> None:
        """A trade on another market, by default of a round lot. It elects stop orders."""
        self.call("POST", ["prints", symbol], {"price": str(price), "size": size})

    def book(self, symbol: str, venue: str = DEFAULT_VENUE) -> Book:
        return cast(Book, self.call("GET", ["books", venue, symbol]))

    def order(
        self, order: str, venue: str = DEFAULT_VENUE, firm: str = DESK, cl_ord_id: str | None = None
    ) -> OrderOutcome:
        """Enter an order with no FIX session, such as `sell 100 ABC at 10.05 hidden`."""
        body = {"order": order, "venue": venue, "firm": firm, "cl_ord_id": cl_ord_id}
        return cast(OrderOutcome, self.call("POST", ["orders"], body))

    def cancel(self, cl_ord_id: str, venue: str = DEFAULT_VENUE, firm: str = DESK) -> OrderOutcome:
        """Cancel an order that `order` entered."""
        return cast(OrderOutcome, self.call("DELETE", ["orders", venue, firm, cl_ord_id]))

    def replace(
        self, cl_ord_id: str, change: str, venue: str = DEFAULT_VENUE, firm: str = DESK
    ) -> OrderOutcome:
        """Change an order that `order` entered: `200 at 10.04`."""
        path = ["orders", venue, firm, cl_ord_id]
        return cast(OrderOutcome, self.call("PATCH", path, {"change": change}))

    def fill(
        self,
        cl_ord_id: str,
        quantity: int | None = None,
        price: Price = None,
        firm: str | None = None,
        venue: str | None = None,
    ) -> OrderOutcome:
        """Fill anyone's open order: by default all that is left of it, at its ranked price."""
        found = [each for each in self.history(cl_ord_id, firm, venue) if each["leaves"]]
        if not found:
            raise ControlError(f"{cl_ord_id} has no open shares", 422)
        if len(found) > 1:
            names = (f"{o['firm']} on {o['venue']} (OrderID {o['order_id']})" for o in found)
            raise ControlError(
                f"{cl_ord_id} is open for {' and '.join(names)}; "
                "name the firm and the venue, or give the OrderID",
                422,
            )
        order = found[0]
        path = ["orders", order["venue"], order["firm"], order["cl_ord_id"], "fill"]
        body = {"quantity": quantity, "price": None if price is None else str(price)}
        return cast(OrderOutcome, self.call("POST", path, body, order_id=order["order_id"]))

    def reply(self, *then: str, **fits: object) -> None:
        """Put a reply rule before the others: `reply("accept", "fill 40", symbol="MSFT")`."""
        self.call("POST", ["replies"], {"then": then[0] if len(then) == 1 else then, **fits})

    def replies(self, rules: list[dict[str, object]]) -> None:
        """Make these the only reply rules, until a reset."""
        self.call("PUT", ["replies"], rules)

    def bust(self, exec_id: str) -> TradeState:
        return cast(TradeState, self.call("POST", ["trades", exec_id, "bust"]))

    def correct(self, exec_id: str, price: Price = None, quantity: int | None = None) -> TradeState:
        body = {"price": None if price is None else str(price), "quantity": quantity}
        return cast(TradeState, self.call("POST", ["trades", exec_id, "correct"], body))

    def history(
        self, cl_ord_id: str, firm: str | None = None, venue: str | None = None
    ) -> list[History]:
        return list(self.call("GET", ["history", cl_ord_id], firm=firm, venue=venue))

    def sessions(self) -> list[SessionState]:
        return list(self.call("GET", ["sessions"]))

    def fault(
        self, kind: FaultKind, firm: str = "BROKER1", venue: str = DEFAULT_VENUE, **details: object
    ) -> None:
        """`details` are the kind's own, such as `count=2` or `seconds=0.5`."""
        self.call("POST", ["sessions", venue, firm, "faults"], {"kind": kind, **details})

    def messages(
        self, after: int = 0, limit: int = 1000, session: str | None = None
    ) -> list[Passage]:
        """The latest FIX messages with an id above `after`, oldest first."""
        return list(self.call("GET", ["messages"], after=after, limit=limit, session=session))

    def sweeps(self, firm: str | None = None) -> list[Sweep]:
        return list(self.call("GET", ["audit", "sweeps"], firm=firm))

    def certification(self) -> dict[str, Any]:
        """The step that `fixgw certify` waits on."""
        return dict(self.call("GET", ["certification"]))

    def certification_done(self, step_id: int) -> None:
        """Tell the router suite that the OMS has sent all that it will for that step."""
        self.call("POST", ["certification", "done"], {"id": step_id})

    def reset(self, **options: object) -> None:
        """`rulebook`, `day_ends` and `linked` hold until the next reset. `sequence_numbers=True`
        also returns the sessions that are logged out to 1."""
        self.call("POST", ["reset"], options)

    def new_day(self) -> None:
        self.call("POST", ["new-day"])

    def call(self, method: str, path: list[str] | str, body: object = None, **query: object) -> Any:
        """Any call, by its method and its path, whole or in parts."""
        path = path.lstrip("/").split("/") if isinstance(path, str) else path
        target = "/" + "/".join(quote(part, safe="", errors="replace") for part in path)
        if given := {name: value for name, value in query.items() if value is not None}:
            target += "?" + urlencode(given, errors="replace")
        headers = {"Content-Type": "application/json"}
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        try:
            with closing(self._connection()) as connection:
                data = None if body is None else json.dumps(body).encode()
                connection.request(method, self._prefix + target, data, headers)
                response = connection.getresponse()
                content = response.read()
        except ssl.SSLCertVerificationError as error:
            raise ControlError(
                f"the certificate of {self.url} is not trusted: {error.verify_message}; "
                "SSL_CERT_FILE can name a file of the authorities to trust"
            ) from None
        except ssl.SSLError as error:
            raise ControlError(
                f"TLS with {self.url} failed ({error.reason}); "
                "the exchange itself speaks http://, and https:// needs a proxy in front of it"
            ) from None
        except (OSError, HTTPException, ValueError) as error:
            raise self._no_exchange(error) from None
        try:
            reply = json.loads(content)
        except ValueError:  # such as a proxy's own page
            raise self._no_exchange(f"HTTP {response.status}, and no JSON") from None
        if response.status >= 400:
            cause = reply.get("error") if isinstance(reply, dict) else None
            raise ControlError(cause or response.reason, response.status)
        return reply

    def _connection(self) -> HTTPConnection:
        if self._tls:
            return HTTPSConnection(*self._address, timeout=60, context=self._tls)
        return HTTPConnection(*self._address, timeout=60)

    def _no_exchange(self, cause: object) -> ControlError:
        return ControlError(
            f"no exchange answers at {self.url} ({cause}); start one with `fixgw serve`"
        )
