"""The example OMS with a defect, which the file given first names and may change at any time."""

import socket
import sys
import threading
from contextlib import suppress
from pathlib import Path

from fixgw.fix import wire

sys.path.insert(0, str(Path(__file__).parents[2] / "docs/examples"))
import oms as example

DEFECT = Path(sys.argv.pop(1))


class Broken(example.Oms):
    def send(self, venue, msg_type, tags):
        match DEFECT.read_text():
            case "no ExecInst":
                tags.pop(18, None)
            case "wrong DisplayIndicator" if tags.get(9479) == "h":
                tags[9479] = "I"
            case "skips a venue" if venue == "BYX":
                return
            case "short of size" if venue == "BZX":
                tags[38] = "100"
            case "sends twice":
                super().send(venue, msg_type, tags)
            case "miscounts" if msg_type == "G":
                tags[38] = str(2 * int(tags[38]))
            case "markup":
                tags[11] = f"<script>alert('&amp;')</script>]]><b id=\"{next(self.cl_ord_ids)}\">"
        super().send(venue, msg_type, tags)
        if DEFECT.read_text() == "asks for status" and msg_type == "G":
            super().send(venue, "H", {11: tags[41], 55: tags[55], 54: tags[54]})


def relay(source, sink, defect):
    """With the defect, a ResendRequest passes as a Heartbeat."""
    framer = wire.Framer(2**20)
    with suppress(OSError):
        while data := source.recv(65_536):
            for message in framer.feed(data):
                pairs = wire.split(message)
                body = pairs[2:-1]
                if body[0] == ("35", "2") and DEFECT.read_text() == defect:
                    body = [("35", "0"), *(pair for pair in body[1:] if pair[0] not in ("7", "16"))]
                sink.sendall(wire.frame(pairs[0][1], wire.join(body)))
    with suppress(OSError):
        sink.shutdown(socket.SHUT_RDWR)


def accept(listener, port):
    while True:
        ends = listener.accept()[0], socket.create_connection(("127.0.0.1", port))
        for end in ends:
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for arguments in (*ends, "misses gaps"), (*ends[::-1], "ignores ResendRequests"):
            threading.Thread(target=relay, args=arguments, daemon=True).start()


if __name__ == "__main__":
    listener = socket.create_server(("127.0.0.1", 0))
    threading.Thread(target=accept, args=(listener, int(sys.argv.pop(1))), daemon=True).start()
    sys.argv.append(f"--port={listener.getsockname()[1]}")
    example.main(Broken)
