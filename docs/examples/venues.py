"""The QuickFIX sessions to the three venues, and their settings."""

from collections.abc import Callable

import quickfix
from wire import Tags

COMP_IDS = {"BZX": "BATS", "BYX": "BYXX", "EDGA": "EDGA"}
# PersistMessages=N answers a ResendRequest with a gap fill. An ISO that was lost with its
# connection must not be sent later, when the quotes that it was meant for have changed.
SETTINGS = """
[DEFAULT]
ConnectionType=initiator
BeginString={version}
SenderCompID={firm}
SocketConnectHost=127.0.0.1
SocketConnectPort={port}
SocketNodelay=Y
HeartBtInt=30
ReconnectInterval=1
NonStopSession=Y
PersistMessages=N
DataDictionary={dictionary}
"""


class Venues(quickfix.Application):
    """The QuickFIX sessions. Gives `heard` each message, and "up" or "down"."""

    def __init__(
        self, firm: str, version: str, heard: Callable[[str, str], None], header: Tags
    ) -> None:
        """`header` is added to every message."""
        super().__init__()
        self.firm, self.version, self.header = firm, version, header
        self.ids = {
            venue: quickfix.SessionID(version, firm, name) for venue, name in COMP_IDS.items()
        }
        names = {name: venue for venue, name in COMP_IDS.items()}
        self.heard = lambda session, text: heard(names[session.getTargetCompID().getValue()], text)

    def send(self, venue: str, msg_type: str, tags: Tags, *groups: tuple[int, int, str]) -> None:
        message = quickfix.Message()
        message.getHeader().setField(35, msg_type)
        for tag, value in tags.items():
            message.setField(tag, value)
        for count_tag, tag, value in groups:
            entry = quickfix.Group(count_tag, tag)
            entry.setField(tag, value)
            message.addGroup(entry)
        quickfix.Session.lookupSession(self.ids[venue]).send(message)

    def onLogon(self, session: quickfix.SessionID) -> None:
        self.heard(session, "up")

    def onLogout(self, session: quickfix.SessionID) -> None:
        self.heard(session, "down")

    def fromApp(self, message: quickfix.Message, session: quickfix.SessionID) -> None:
        self.heard(session, message.toString())

    def toApp(self, message: quickfix.Message, _: quickfix.SessionID) -> None:
        for tag, value in self.header.items():
            message.getHeader().setField(tag, value)

    def ignore(self, *_: object) -> None:
        pass

    fromAdmin = fromApp
    toAdmin = toApp
    onCreate = ignore
