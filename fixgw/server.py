"""Puts an exchange together, and runs it on one loop until it is told to stop."""

import asyncio
import json
import os
import signal
import socket
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

import structlog

from engine import Expire, Phase, SetPhase
from fixgw.clock import phase_at
from fixgw.config import Config
from fixgw.control.app import ControlServer
from fixgw.errors import InputError
from fixgw.exchange import Exchange
from fixgw.feed.adapter import Feed
from fixgw.feed.options import FeedOptions
from fixgw.fix.connection import Connection
from fixgw.fix.gateway import Gateway
from fixgw.fix.tap import Tap

log = structlog.get_logger()

TICK = 0.1  # seconds between looks at the timers
LOGOUT_SECONDS = 0.5  # how long clients have to answer the last Logout


@dataclass(frozen=True)
class Options:
    host: str = "127.0.0.1"
    port: int = 9878
    control_port: int = 9879
    ready_file: Path | None = None
    fix_log: Path | None = None
    feed: FeedOptions = field(default_factory=FeedOptions)


def serve(config: Config, options: Options, on_ready: Callable[[int, str], None]) -> None:
    """`on_ready` is given the FIX port and the control URL once both answer."""
    with ExitStack() as resources:
        fix = resources.enter_context(_bind(options.host, options.port, "--port"))
        web = resources.enter_context(_bind(options.host, options.control_port, "--control-port"))
        try:
            fix_log = options.fix_log.open("a", 1, "utf-8") if options.fix_log else None
        except OSError as error:
            raise InputError(f"--fix-log {options.fix_log}: {error.strerror}") from None
        tap = Tap(fix_log and resources.enter_context(fix_log))
        asyncio.run(Server(config, options, tap).run(fix, web, on_ready))


class Server:
    def __init__(self, config: Config, options: Options, tap: Tap) -> None:
        self.config = config
        self.options = options
        self.exchange = Exchange(config.settings())
        self.gateway = Gateway(config, self.exchange, tap)
        self.feed = Feed(self.exchange, self.gateway.flush, config.clock == "feed")
        self.control = ControlServer(self.exchange, self.gateway, self.feed)
        self._wall_phase: Phase | None = None

    async def run(
        self, fix: socket.socket, web: socket.socket, on_ready: Callable[[int, str], None]
    ) -> None:
        loop = asyncio.get_running_loop()
        trading = asyncio.create_task(self._trade(fix, web, on_ready))
        for number in signal.SIGINT, signal.SIGTERM:
            loop.add_signal_handler(number, trading.cancel)
        await asyncio.wait([trading])
        if not trading.cancelled():
            trading.result()
        await self._log_everyone_out()
        log.info("stopped")

    async def _trade(
        self, fix: socket.socket, web: socket.socket, on_ready: Callable[[int, str], None]
    ) -> None:
        source = self.options.feed.open(
            self.exchange.engine.settings.symbols, self.feed.drives_phase
        )
        if source:
            await self.feed.start(source)
        self._run_clock()
        loop = asyncio.get_running_loop()
        with closing(
            await loop.create_server(lambda: Connection(self.gateway), sock=fix, backlog=1024)
        ):
            async with self.control.running(web):
                self._announce(fix, web, on_ready)
                await asyncio.gather(
                    self._keep_time(), *([self.feed.follow(source)] if source else [])
                )

    def _announce(
        self, fix: socket.socket, web: socket.socket, on_ready: Callable[[int, str], None]
    ) -> None:
        host, port = web.getsockname()[:2]
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
        fix_port = fix.getsockname()[1]
        on_ready(fix_port, url)
        if path := self.options.ready_file:
            draft = path.with_name(f".{path.name}.{os.getpid()}")
            try:
                draft.write_text(json.dumps({"fix_port": fix_port, "control_url": url}))
                draft.replace(path)
            except OSError as error:
                raise InputError(f"--ready-file {path}: {error.strerror}") from None

    async def _keep_time(self) -> None:
        parent = os.environ.get("FIXGW_PARENT")  # set by RunningExchange, which may be killed
        while parent in (None, str(os.getppid())):
            await asyncio.sleep(TICK)
            self._run_clock()
            self.gateway.run_timers()
            self.gateway.flush()
        raise asyncio.CancelledError

    def _run_clock(self) -> None:
        now = time.time()
        if self.config.clock == "wall" and (phase := phase_at(now)) is not self._wall_phase:
            self._wall_phase = phase
            self.exchange.apply(SetPhase(phase))
        expiry = self.exchange.engine.next_expiry()
        if expiry is not None and expiry <= now * 1000:
            self.exchange.apply(Expire(int(now * 1000)))

    async def _log_everyone_out(self) -> None:
        for session in self.gateway.logged_on():
            session.log_out("the exchange is stopping")
        self.gateway.flush()
        deadline = time.monotonic() + LOGOUT_SECONDS
        while self.gateway.logged_on() and time.monotonic() < deadline:
            await asyncio.sleep(0.01)
        for session in self.gateway.logged_on():
            session.disconnect("the exchange is stopping")
        self.gateway.flush()


def _bind(host: str, port: int, flag: str) -> socket.socket:
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    except (OSError, UnicodeError) as error:
        raise InputError(f"--host {host}: {error}") from None
    # asyncio turns off Nagle's delay only on a socket that names its protocol.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        listener.listen()
    except OSError as error:
        listener.close()
        raise InputError(
            f"cannot listen on {host} port {port}: {error.strerror}; choose another with {flag}"
        ) from None
    return listener
