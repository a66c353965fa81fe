"""The control API's web server."""

import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException

from fixgw.control.http import error_reply, route
from fixgw.control.market import MarketCalls
from fixgw.control.sessions import SessionCalls
from fixgw.exchange import Exchange
from fixgw.feed.adapter import Feed
from fixgw.fix.gateway import Gateway


class ControlServer(uvicorn.Server):
    def __init__(self, exchange: Exchange, gateway: Gateway, feed: Feed) -> None:
        def health() -> dict[str, object]:
            return {"status": "ok", "phase": exchange.engine.phase, "feed": feed.status()}

        calls = {
            "GET /health": health,
            **MarketCalls(exchange, gateway).calls(),
            **SessionCalls(gateway).calls(),
        }
        app = Starlette(
            routes=[route(call, handler, gateway.flush) for call, handler in calls.items()],
            exception_handlers={HTTPException: error_reply},
        )
        config = uvicorn.Config(
            app,
            http="h11",
            ws="none",
            lifespan="off",
            log_config=None,
            log_level="error",
            access_log=False,
            proxy_headers=False,
            timeout_graceful_shutdown=1,
        )
        super().__init__(config)

    @asynccontextmanager
    async def running(self, listener: socket.socket) -> AsyncIterator[None]:
        """Not `serve`, which takes over the signals that the exchange needs for its Logouts."""
        self.config.load()
        self.lifespan = self.config.lifespan_class(self.config)
        await self.startup([listener])
        try:
            yield
        finally:
            await self.shutdown()
