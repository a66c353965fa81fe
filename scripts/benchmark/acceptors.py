"""Two QuickFIX acceptors that only acknowledge. Run as: acceptors.py typed|fastest FOLDER FD

FD is a listening socket on loopback. QuickFIX can only listen on every address, so its own
socket is swapped for ours as soon as it exists.
"""

import asyncio
import os
import socket
import sys
import threading
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

import quickfix

from fixgw.fix import wire
from fixgw.fix.dictionary import dictionary_xml

SETTINGS = """
[DEFAULT]
ConnectionType=acceptor
SocketAcceptPort={port}
SocketNodelay=Y
NonStopSession=Y
FileStorePath={folder}
DataDictionary={folder}/dictionary.xml
[SESSION]
BeginString=FIX.4.2
SenderCompID=EDGA
TargetCompID=BROKER1
"""


class Typed(quickfix.Application):  # type: ignore[misc]
    """As QuickFIX's tutorials have it: an object for each field, and QuickFIX's own thread."""

    ids = count(1)

    def fromApp(self, order: Any, session: Any) -> None:
        kinds = "ClOrdID", "Symbol", "Side", "OrderQty", "OrdType", "Price"
        fields = [getattr(quickfix, kind)() for kind in kinds]
        order.getHeader().getField(quickfix.MsgType())
        report, number = quickfix.Message(), str(next(self.ids))
        report.getHeader().setField(quickfix.MsgType(quickfix.MsgType_ExecutionReport))
        for field in fields:
            order.getField(field)
            report.setField(field)
        report.setField(quickfix.OrderID(number))
        report.setField(quickfix.ExecID(number))
        report.setField(quickfix.ExecTransType(quickfix.ExecTransType_NEW))
        report.setField(quickfix.ExecType(quickfix.ExecType_NEW))
        report.setField(quickfix.OrdStatus(quickfix.OrdStatus_NEW))
        report.setField(quickfix.LeavesQty(fields[3].getValue()))
        report.setField(quickfix.CumQty(0))
        report.setField(quickfix.AvgPx(0))
        report.setField(quickfix.TransactTime())
        quickfix.Session.sendToTarget(report, session)

    def ignore(self, *_: object) -> None:
        pass

    onCreate = onLogon = onLogout = toAdmin = fromAdmin = toApp = ignore


class Fastest(Typed):
    """One string in and one out, behind an asyncio front end that polls QuickFIX."""

    def fromApp(self, order: Any, session: Any) -> None:
        tags, number = wire.parse(order.toString()), next(self.ids)
        text = (
            f"8=FIX.4.2\x019=0\x0135=8\x0137={number}\x0117={number}\x0120=0\x01150=0\x0139=0\x01"
            f"11={tags['11']}\x0155={tags['55']}\x0154={tags['54']}\x0138={tags['38']}\x0140=2\x01"
            f"44={tags['44']}\x01151={tags['38']}\x0114=0\x016=0\x0160={wire.timestamp()}\x0110=000\x01"
        )
        quickfix.Session.sendToTarget(quickfix.Message(text, False), session)


def swap_listener(ours: socket.socket) -> bool:
    for descriptor in range(3, 64):
        with suppress(OSError), socket.socket(fileno=os.dup(descriptor)) as theirs:
            if theirs.family == socket.AF_INET and theirs.getsockname()[0] == "0.0.0.0":
                if not theirs.getsockopt(socket.SOL_SOCKET, socket.SO_ACCEPTCONN):
                    return False
                os.dup2(ours.fileno(), descriptor)
                return True
    return False


class FrontEnd(asyncio.Protocol):
    def __init__(self, acceptor: Any, address: str) -> None:
        self.acceptor = acceptor
        self.inner = socket.socket(socket.AF_UNIX)
        self.inner.connect(address)
        self.inner.setblocking(False)
        for _ in range(3):  # to accept, and to start watching the connection
            acceptor.poll()

    def connection_made(self, transport: Any) -> None:
        self.transport = transport

    def data_received(self, data: bytes) -> None:
        answers = []
        for start in range(0, len(data), 4096):  # what QuickFIX reads in one poll
            self.inner.sendall(data[start : start + 4096])
            self.acceptor.poll()
            with suppress(BlockingIOError):
                answers.append(self.inner.recv(1 << 20))
        self.transport.write(b"".join(answers))


async def serve_behind_asyncio(acceptor: Any, listener: socket.socket, address: str) -> None:
    private = socket.socket(socket.AF_UNIX)
    private.bind(address)
    private.listen()
    acceptor.poll()
    if not swap_listener(private):
        sys.exit("QuickFIX's listener was not found")
    server = await asyncio.get_running_loop().create_server(
        lambda: FrontEnd(acceptor, address), sock=listener
    )
    await server.serve_forever()


def main(kind: str, folder: str, descriptor: str) -> None:
    listener = socket.socket(
        socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP, int(descriptor)
    )
    Path(folder, "dictionary.xml").write_text(dictionary_xml("FIX.4.2"))
    with socket.create_server(("127.0.0.1", 0)) as probe:  # QuickFIX cannot pick a free port
        settings = SETTINGS.format(folder=folder, port=probe.getsockname()[1])
    Path(folder, "acceptor.cfg").write_text(settings)
    settings = quickfix.SessionSettings(f"{folder}/acceptor.cfg")
    application, store = (
        Typed() if kind == "typed" else Fastest(),
        quickfix.FileStoreFactory(settings),
    )
    acceptor = quickfix.SocketAcceptor(application, store, settings)
    if kind == "typed":
        acceptor.start()
        while not swap_listener(listener):
            pass
        threading.Event().wait()
    asyncio.run(serve_behind_asyncio(acceptor, listener, f"{folder}/socket"))


if __name__ == "__main__":
    main(*sys.argv[1:])
