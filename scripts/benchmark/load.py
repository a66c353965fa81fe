"""A FIX client that costs little: its frames are made beforehand, and answers only counted."""

import socket
import threading
from time import perf_counter

from benchmark.flows import Operation
from engine import format_price
from fixgw.fix import wire

END, ACKNOWLEDGED, FILL = b"\x0110=", b"\x01150=0\x01", b"\x0132="


class Load:
    def __init__(self, port: int, firm: str = "BROKER1", heartbeat: int = 30) -> None:
        self.firm, self.next_out = firm, 1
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

    def pipeline(self, orders: list[Operation]) -> tuple[float, bytes]:
        """The seconds until the last order has had all its answers, and those answers."""
        data = b"".join(map(self.order, orders)) + self.frame("1", "112=END\x01")
        sender = threading.Thread(target=self.socket.sendall, args=[data])
        started = perf_counter()
        sender.start()
        answers = self.read_until(b"\x01112=END\x01")
        seconds = perf_counter() - started
        sender.join()
        return seconds, answers

    def round_trip(self, order: Operation) -> float:
        """Seconds to the acknowledgment."""
        acknowledgment, data = b"\x0111=ORDER%d\x01" % self.next_out, self.order(order)
        started = perf_counter()
        self.socket.sendall(data)
        self.read_until(acknowledgment)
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
