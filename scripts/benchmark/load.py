"""A FIX client that costs little: its frames are made beforehand, and answers only counted."""

import socket
import threading
from collections.abc import Iterable
from dataclasses import replace
from time import perf_counter

from benchmark.flows import Operation
from engine import Cancel, Command, NewOrder, Replace, format_price
from fixgw.fix import wire
from fixgw.gateway import codes

END, REPORT, FILL = b"\x0110=", b"\x0135=8\x01", b"\x0132="
ACKNOWLEDGED = b"\x01150=0\x01"
_CODES = {
    term: code
    for table in (codes.SIDES, codes.TIMES_IN_FORCE, codes.DISPLAYS, codes.PEGS)
    for code, term in table.items()
}


class Load:
    def __init__(self, port: int, firm: str = "BROKER1", heartbeat: int = 30) -> None:
        self.firm, self.next_out = firm, 1
        self._orders: list[tuple[NewOrder, str]] = []  # each with its latest ClOrdID
        self.socket = socket.create_connection(("127.0.0.1", port), 60)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket.sendall(self.frame("A", f"98=0\x01108={heartbeat}\x01141=Y\x01"))
        self.read_until(END)

    def frame(self, msg_type: str, body: str) -> bytes:
        self.next_out += 1
        header = f"35={msg_type}\x0134={self.next_out - 1}\x0149={self.firm}\x0156=EDGA\x01"
        return wire.frame("FIX.4.2", f"{header}52={wire.timestamp()}\x01{body}")

    def order(self, order: Operation) -> bytes:
        return self.frame(
            "D",
            f"11=ORDER{self.next_out}\x0121=1\x0155=ABC\x0154={1 if order.buys else 2}\x01"
            f"38={order.quantity}\x0140=2\x0144={format_price(order.price)}\x0160={wire.timestamp()}\x01",
        )

    def request(self, command: Command) -> bytes:
        """A command of the mix. Its order ids must be those that a new engine gives."""
        name, more = f"ORDER{self.next_out}", ""
        if isinstance(command, NewOrder):
            self._orders.append((order := command, name))
        else:
            assert isinstance(command, Cancel | Replace)
            order, earlier = self._orders[command.order_id - 1]
            if isinstance(command, Replace):
                order = replace(order, quantity=command.quantity, limit=command.limit)
            self._orders[command.order_id - 1], more = (order, name), f"41={earlier}\x01"
        if not isinstance(command, Cancel):
            more += f"21=1\x0159={_CODES[order.time_in_force]}\x019479={_CODES[order.display]}\x01"
            more += f"18={_CODES[order.peg]}\x01" if order.peg else "18=f\x01" * order.iso
        assert order.limit
        return self.frame(
            {NewOrder: "D", Cancel: "F", Replace: "G"}[type(command)],
            f"11={name}\x0155=ABC\x0154={_CODES[order.side]}\x0138={order.quantity}\x01"
            f"40={'P' if order.peg else 2}\x0144={format_price(order.limit)}\x01"
            f"60={wire.timestamp()}\x01{more}",
        )

    def burst(self, frames: Iterable[bytes]) -> bytes:
        """With a TestRequest at its end, whose answer shows that all before it have theirs."""
        return b"".join(frames) + self.frame("1", "112=END\x01")

    def pipeline(self, burst: bytes) -> bytes:
        """Returns the answers."""
        sender = threading.Thread(target=self.socket.sendall, args=[burst])
        sender.start()
        answers = self.read_until(b"\x01112=END\x01")
        sender.join()
        return answers

    def round_trip(self, command: Command) -> float:
        """Seconds to the first answer."""
        answer, data = b"\x0111=ORDER%d\x01" % self.next_out, self.request(command)
        started = perf_counter()
        self.socket.sendall(data)
        self.read_until(answer)
        return perf_counter() - started

    def read_until(self, mark: bytes) -> bytes:
        chunks = [b""]
        while True:
            if not (chunk := self.socket.recv(1 << 18)):
                raise ConnectionError(f"the acceptor hung up after {chunks[-1][-200:]!r}")
            found = mark in chunks[-1][-len(mark) :] + chunk
            chunks.append(chunk)
            if found:
                return b"".join(chunks)
