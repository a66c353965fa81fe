"""The real exchange without its sockets, with its application's side written in the ledgers."""

from contextlib import ExitStack
from functools import partial

from fixgw.control.faults import FaultBody, FaultCalls
from fixgw.gateway.gateway import Gateway
from fixgw.market.exchange import Exchange
from fixgw.session.tap import Tap
from fixgw.store import folder
from fixgw.store.journal import Journal


class WatchedGateway(Gateway):
    def __init__(self, config, exchange, journal, ledgers):
        self.ledgers = ledgers  # by session name
        self._watching = False
        exchange.before.append(self._watch)  # a restart makes reports before `__init__` is over
        super().__init__(config, exchange, Tap(None), journal)
        self._watch()

    def on_message(self, session, fields, message):
        assert fields.get("43") != "Y" or "122" in fields, "43=Y took effect with no 122"
        line = self.acceptor.sessions[session].connection.transport
        assert not line.carried_logout, "a request took effect after the exchange's Logout"
        self.ledgers[session].requests.take(fields.get("11") or fields["262"])
        super().on_message(session, fields, message)

    def before_commit(self):
        super().before_commit()
        for ledger in self.ledgers.values():
            ledger.commit()

    def _watch(self, _=None):
        if not self._watching:
            self._watching = True
            for name, port in self.reporter.ports.items():
                port.send = partial(self._send, name, port.send)

    def _send(self, name, send, msg_type, body, route=""):
        if msg_type == "8":
            report = dict(field.split("=", 1) for field in body[:-1].split("\x01"))
            self.ledgers[name].report_made(report, not self.acceptor.sessions[name].connection)
        send(msg_type, body, route)


class Venue:
    """One life of the process. `state` is its folder, or None."""

    def __init__(self, config, state, ledgers):
        self._resources = ExitStack()
        exchange, journal = Exchange(config.settings(), config.limits.symbols), None
        if state:
            database = self._resources.enter_context(folder.for_serving(state, config.settings()))
            journal = Journal(database, exchange)
        self.gateway = WatchedGateway(config, exchange, journal, ledgers)
        self.acceptor = self.gateway.acceptor
        self.flush()

    def flush(self):
        self.acceptor.dispatcher.flush()
        self.check_alive()

    def check_alive(self):
        failure = self.acceptor.dispatcher.store_failed
        assert not failure.done(), f"the store has failed: {failure.result()}"

    def fault(self, firm, kind, **details):
        FaultCalls(self.gateway).fault(FaultBody(venue="EDGA", firm=firm, kind=kind, **details))
        self.flush()

    def close(self):
        self._resources.close()

    def kill(self):
        """SQLite drops an open transaction when its file is closed."""
        self.close()
        for ledger in self.gateway.ledgers.values():
            ledger.roll_back()
