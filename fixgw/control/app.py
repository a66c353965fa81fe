"""The control API's web server."""

import asyncio
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from uvicorn.protocols.http.h11_impl import H11Protocol

from fixgw.control.access import Tokens
from fixgw.control.answers import AnswerCalls
from fixgw.control.certification import CertificationCalls
from fixgw.control.faults import FaultCalls
from fixgw.control.http import Calls, error_reply, route
from fixgw.control.market import MarketCalls
from fixgw.control.orders import OrderCalls
from fixgw.control.sessions import SessionCalls
from fixgw.control.watching import WatchingCalls
from fixgw.feed.adapter import Feed
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.config import Config


def control_calls(config: Config, gateway: Gateway, feed: Feed) -> Calls:
    return {
        **MarketCalls(config, gateway).calls(),
        **OrderCalls(gateway).calls(),
        **AnswerCalls(gateway).calls(),
        **CertificationCalls(gateway).calls(),
        **SessionCalls(gateway).calls(),
        **FaultCalls(gateway).calls(),
        **WatchingCalls(config, gateway, feed).calls(),
    }


class ControlServer(uvicorn.Server):
    def __init__(
        self,
        calls: Calls,
        pages: list[Route],
        gateway: Gateway,
        tokens: Tokens,
        keep_time: Callable[[], None],
    ) -> None:
        routes = [
            route(call, handler, gateway, tokens, keep_time) for call, handler in calls.items()
        ]
        routes.append(Route("/live", _live))
        app = Starlette(routes=routes + pages, exception_handlers={HTTPException: error_reply})
        self.transports: dict[asyncio.Transport, None] = {}  # oldest first
        super().__init__(
            uvicorn.Config(
                app,
                http=_bounded_protocol(self.transports, gateway.acceptor.limits.connections),
                ws="none",
                lifespan="off",
                log_config=None,
                log_level="error",
                access_log=False,
                proxy_headers=False,
            )
        )

    @asynccontextmanager
    async def running(self, listener: socket.socket) -> AsyncIterator[None]:
        """Not `serve`, which takes over the signals that the exchange needs for its Logouts."""
        self.config.load()
        self.lifespan = self.config.lifespan_class(self.config)
        await self.startup([listener])
        try:
            yield
        finally:
            for server in self.servers:
                server.close()
            for transport in list(self.transports):
                transport.abort()
            if self.server_state.tasks:  # each now hears that its client has gone
                await asyncio.wait(self.server_state.tasks, timeout=1)


async def _live(_: Request) -> Response:
    """For any caller, since it tells nothing. It shares the one loop with trading."""
    return Response()


def _bounded_protocol(transports: dict[asyncio.Transport, None], limit: int) -> type[H11Protocol]:
    """uvicorn's own limit would refuse the newcomer, and so let idle connections lock all out."""

    class Bounded(H11Protocol):
        def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
            super().connection_made(transport)
            transports[transport] = None
            if len(transports) > limit:
                oldest = next(iter(transports))
                del transports[oldest]
                oldest.abort()

        def connection_lost(self, exc: Exception | None) -> None:
            transports.pop(self.transport, None)
            super().connection_lost(exc)

    return Bounded
