"""The session layer's door: every session, and the connections that come to them."""

import sqlite3
from collections.abc import Callable

from fixgw.inputs.config import Config, SessionConfig
from fixgw.session.connection import Connection
from fixgw.session.directory import Directory
from fixgw.session.dispatcher import Dispatcher
from fixgw.session.problems import Problems
from fixgw.session.roles import Application
from fixgw.session.session import Session
from fixgw.session.tap import Tap
from fixgw.store.messages import MessageStore


class Acceptor:
    def __init__(
        self,
        config: Config,
        earlier: list[SessionConfig],
        application: Application,
        database: sqlite3.Connection,
        tap: Tap,
        on_added: Callable[[Session], None],
    ) -> None:
        """`earlier` and `on_added` are the `Directory`'s."""
        self.limits = config.limits
        self.tap = tap
        self.problems = Problems()
        self.dispatcher = Dispatcher(self._commit, self._abort_all)
        self._application = application
        self._database = database
        self._connections: dict[Connection, None] = {}  # oldest first
        messages = MessageStore(database, self.dispatcher.fail)
        shared = application, self.dispatcher, messages, tap, self.limits
        self.directory = Directory(
            config, earlier, lambda each, faults: Session(each, faults, *shared), on_added
        )
        self.sessions = self.directory.sessions

    def new_connection(self) -> Connection:
        return Connection(
            self.directory, self.problems, self._connections, self.dispatcher, self.tap, self.limits
        )

    def logged_on(self) -> list[Session]:
        return [session for session in self.sessions.values() if session.connection]

    def is_still_sending(self) -> bool:
        """A client whose session has ended has yet to take its last messages."""
        return any(each.finished and not each.drained for each in self._connections)

    def run_timers(self) -> None:
        for session in self.logged_on():
            session.run_timers()

    def _commit(self) -> None:
        self._application.before_commit()
        self._database.commit()

    def _abort_all(self) -> None:
        for connection in list(self._connections):
            connection.abort()
