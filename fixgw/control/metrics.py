"""`GET /metrics`. Events are counted as they pass, and all else is read when it is asked for."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from starlette.responses import Response

from engine import Event, Phase
from fixgw.control.http import Calls
from fixgw.feed.adapter import Feed
from fixgw.gateway.gateway import Gateway

if TYPE_CHECKING:
    from prometheus_client import Metric


class Metrics:
    def __init__(self, gateway: Gateway, feed: Feed, state: Path | None) -> None:
        self.gateway, self.feed, self.state = gateway, feed, state
        self._events: dict[type, int] = dict.fromkeys(get_args(Event), 0)
        gateway.exchange.listeners.append(self._count)

    def calls(self) -> Calls:
        return {"GET /metrics": self.text}

    def text(self) -> Response:
        import prometheus_client as prometheus

        registry = prometheus.CollectorRegistry()
        registry.register(self)
        prometheus.ProcessCollector(registry=registry)
        return Response(
            prometheus.generate_latest(registry), media_type="text/plain; version=0.0.4"
        )

    def collect(self) -> Iterator["Metric"]:
        from prometheus_client.core import CounterMetricFamily as Count
        from prometheus_client.core import GaugeMetricFamily as Gauge

        exchange, acceptor = self.gateway.exchange, self.gateway.acceptor
        events = Count("fixgw_events", "What the engine has done to orders.", labels=["kind"])
        for kind, count in self._events.items():
            events.add_metric([kind.__name__.lower()], count)
        phases = Gauge("fixgw_phase", "1 for the market's phase.", labels=["phase"])
        for phase in Phase:
            phases.add_metric([phase], phase is exchange.engine.phase)
        logged_on = Gauge("fixgw_session_logged_on", "1 while logged on.", labels=["session"])
        for name, session in acceptor.sessions.items():
            logged_on.add_metric([name], session.connection is not None)
        problems = Gauge("fixgw_client_problems", "Those in GET /problems.", labels=["kind"])
        for name, count in Counter(each["kind"] for each in acceptor.problems).items():
            problems.add_metric([name], count)
        yield from (events, phases, logged_on, problems)
        yield Gauge("fixgw_open_orders", "Orders that are open.", len(exchange.blotter.by_id))
        yield Count("fixgw_fix_messages", "FIX messages, in and out.", acceptor.tap.count)
        yield Count("fixgw_feed_quotes", "Quotes that the feed has brought.", self.feed.quotes)
        if self.state:
            with suppress(OSError):  # the other figures are still wanted
                size = sum(path.stat().st_size for path in self.state.iterdir())
                yield Gauge("fixgw_state_bytes", "The size of the state folder.", size)

    def _count(self, _: object, __: object, events: list[Event]) -> None:
        for event in events:
            self._events[type(event)] += 1
