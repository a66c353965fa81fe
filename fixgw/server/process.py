"""Puts an exchange together, and runs it on one loop until it is told to stop."""

import asyncio
import gc
import os
import signal
import sqlite3
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

import structlog

from fixgw.console import page
from fixgw.console.ladder import LadderCalls
from fixgw.control.access import Tokens, token_for
from fixgw.control.app import ControlServer, control_calls
from fixgw.control.days import TradingDays
from fixgw.control.metrics import Metrics
from fixgw.errors import InputError
from fixgw.feed.adapter import Feed
from fixgw.feed.options import FeedOptions
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.config import Config
from fixgw.market import house
from fixgw.market.clock import EVERY_DAY, MarketCalendar
from fixgw.market.exchange import Exchange
from fixgw.market.living_house import LivingHouse
from fixgw.market.timekeeping import WallClock
from fixgw.server import sockets
from fixgw.server.fix_log import FixLog
from fixgw.session.tap import Tap
from fixgw.session.tls import Handshakes
from fixgw.store import folder
from fixgw.store.journal import Journal

log = structlog.get_logger()

TICK = 0.05  # seconds between looks at the timers; a heartbeat may be this late
LOGOUT_SECONDS = 0.5  # how long clients have to answer the last Logout
DRAIN_SECONDS = 2.0  # and then to read what is still queued for them

# Called with the FIX port, the control URL, its token, and the rulebook in force.
OnReady = Callable[[int, str, str | None, str], None]


@dataclass(frozen=True)
class Options:
    host: str = "127.0.0.1"
    port: int = 9878
    control_port: int = 9879
    state: Path | None = None
    ready_file: Path | None = None
    fix_log: Path | None = None
    tls_cert: Path | None = None
    tls_key: Path | None = None
    token: str | None = None
    feed: FeedOptions = field(default_factory=FeedOptions)
    more_ports: tuple[int, ...] = ()  # every session can be reached on each
    view_token: str | None = None


def serve(config: Config, options: Options, on_ready: OnReady) -> None:
    async def run() -> None:
        with ExitStack() as resources:
            await Server(config, options, resources).run(on_ready)

    gc.freeze()  # the modules never go, so the collector need not look at them again
    asyncio.run(run())


class Server:
    def __init__(self, config: Config, options: Options, resources: ExitStack) -> None:
        self.config = config
        self.options = options
        self.tls = sockets.tls_context(options.tls_cert, options.tls_key)
        self.exchange = Exchange(config.settings(), config.limits.symbols)
        database = None
        if options.state:
            database = resources.enter_context(folder.for_serving(options.state, config.settings()))
        sockets.allow_files(4 * config.limits.connections + 4096)
        self.fix = [
            resources.enter_context(sockets.bind(options.host, port, "--port"))
            for port in (options.port, *options.more_ports)
        ]
        self.web = resources.enter_context(
            sockets.bind(options.host, options.control_port, "--control-port")
        )
        token = token_for(self.web.getsockname()[0], options.token, options.view_token)
        self.tokens = Tokens(token, options.view_token)
        if options.ready_file:  # not sooner: it may belong to the exchange that has the folder
            sockets.clear_ready_file(options.ready_file)
        with folder.explained(options.state or Path("(temporary)")):
            journal = self._recover(database) if database else None
            calendar = MarketCalendar() if config.schedule else EVERY_DAY
            self.clock = WallClock(self.exchange, config.clock == "wall", calendar)
            venues = config.venues
            plain_house = None if config.living_house else config.house_firm
            withdrawn = house.withdrawn(self.exchange, plain_house, venues)
            tap, pulls = _tap(options.fix_log, resources), [self.clock.overdue(), withdrawn]
            self.gateway = Gateway(config, self.exchange, tap, journal, pulls)
            self.days = TradingDays(config, self.gateway, self.clock)
        self.acceptor = self.gateway.acceptor
        self.flush = self.acceptor.dispatcher.flush
        self.feed = Feed(self.exchange, self.flush, config.clock == "feed")
        calls = control_calls(config, self.gateway, self.feed) | LadderCalls(self.exchange).calls()
        calls |= self.days.calls() | Metrics(self.gateway, self.feed, options.state).calls()
        pages = page.routes(self.tokens)
        self.control = ControlServer(calls, pages, self.gateway, self.tokens, self._read_clock)
        self.timers = [self._read_clock, self.acceptor.run_timers]
        if config.house_firm and config.living_house:
            maker = LivingHouse(self.exchange, config.house_firm, venues, options.feed.seed)
            self.timers.append(maker.replenish)
        elif config.house_firm:
            firm = house.House(self.exchange, config.house_firm, venues, config.unasked_venue)
            if withdrawn.order_ids:
                firm.post_all()
        self.exchange.keep_time = self.clock.run

    async def run(self, on_ready: OnReady) -> None:
        trading = asyncio.create_task(self._trade(on_ready))
        failure = self.acceptor.dispatcher.store_failed
        failure.add_done_callback(lambda _: trading.cancel())
        for number in signal.SIGINT, signal.SIGTERM:
            asyncio.get_running_loop().add_signal_handler(number, trading.cancel)
        await asyncio.wait([trading])
        if not trading.cancelled():
            trading.result()
        await self._log_everyone_out()
        if failure.done():
            raise InputError(_store_failure(self.options.state, failure.result()))
        if self.options.state and (journal := self.gateway.journal):
            # The next start then has no journal to read.
            with folder.explained(self.options.state), journal.database:
                journal.checkpoint()
        log.info("stopped")

    def _recover(self, database: sqlite3.Connection) -> Journal:
        gc.disable()  # it would search the growing books again and again, and find nothing
        journal = Journal(database, self.exchange)
        gc.enable()
        open_orders = len(self.exchange.blotter.by_id)
        log.info("state opened", folder=str(self.options.state), open_orders=open_orders)
        return journal

    async def _trade(self, on_ready: OnReady) -> None:
        source = self.options.feed.open(self.config.symbols, self.feed.drives_phase)
        self._read_clock()
        if source:
            await self.feed.start(source)
        self.flush()
        handshakes = self.tls and Handshakes(self.acceptor, self.tls)

        def new_connection() -> asyncio.BaseProtocol:
            self._read_clock()  # after a suspend, its Logon may be for a day that is yet to start
            return handshakes or self.acceptor.new_connection()

        with ExitStack() as fix_servers:
            for each in self.fix:
                fix_server = await asyncio.get_running_loop().create_server(
                    new_connection, sock=each, backlog=1024
                )
                fix_servers.callback(fix_server.close)
            async with self.control.running(self.web):
                addresses = self.fix[0].getsockname()[1], sockets.url_of(self.web), self.tokens.full
                on_ready(*addresses, self.exchange.rules.rulebook)
                if self.options.ready_file:
                    sockets.write_ready_file(self.options.ready_file, *addresses)
                await asyncio.gather(
                    self._keep_time(), *([self.feed.follow(source)] if source else [])
                )

    def _read_clock(self) -> None:
        self.days.run()
        self.clock.run()

    async def _keep_time(self) -> None:
        parent = os.environ.get("FIXGW_PARENT")  # set by RunningExchange, which may be killed
        while parent in (None, str(os.getppid())):
            await asyncio.sleep(TICK)
            for timer in self.timers:
                timer()
            self.flush()
        raise asyncio.CancelledError

    async def _log_everyone_out(self) -> None:
        for session in self.acceptor.logged_on():
            session.log_out("the exchange is stopping")
        self.flush()
        deadline = time.monotonic() + LOGOUT_SECONDS
        while self.acceptor.logged_on() and time.monotonic() < deadline:
            await asyncio.sleep(0.01)
        for session in self.acceptor.logged_on():
            session.disconnect("the exchange is stopping")
        self.flush()
        deadline = time.monotonic() + DRAIN_SECONDS
        while self.acceptor.is_still_sending() and time.monotonic() < deadline:
            await asyncio.sleep(0.01)


def _store_failure(path: Path | None, error: sqlite3.Error) -> str:
    if path is None:
        return f"cannot use a temporary file: {error}. Make room, or set TMPDIR"
    if not isinstance(error, sqlite3.OperationalError):
        return f"state folder {path}: {error}"
    return (
        f"cannot write to {path}: {error}. "
        "Nothing that was acknowledged is lost; make room, and start again"
    )


def _tap(path: Path | None, resources: ExitStack) -> Tap:
    if path is None:
        return Tap(None)
    fix_log, loop = resources.enter_context(closing(FixLog(path))), asyncio.get_running_loop()
    loop.add_signal_handler(signal.SIGHUP, fix_log.reopen)
    resources.callback(signal.signal, signal.SIGHUP, signal.SIG_IGN)
    resources.callback(loop.remove_signal_handler, signal.SIGHUP)
    return Tap(fix_log.write)
