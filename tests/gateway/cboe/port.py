"""An exchange of Cboe ports, and a raw client that such a port takes."""

from tests.support.raw import RawClient, pairs_of, timestamp

CHANGED = {
    "routable": False,
    "cancel_on_disconnect": False,
    "max_order_size": 30_000,
    "max_cl_ord_id": 30,
    "day_ends": "post_close",
    "peg_restatements": True,
    "working_prices": True,
    "trade_breaks": True,
    "sub_id": "0001",
}
CONFIG = {
    "any_firm": True,
    "session": [
        {"firm": "ACME", "venue": "EDGA"},
        {"firm": "ACME", "venue": "EDGA", "version": "FIX.4.4"},
        {"firm": "OWN", "venue": "EDGA"} | CHANGED,
        {"firm": "STRICT", "venue": "EDGA", "strict_tags": True},
        {"firm": "STOCK", "venue": "EDGA", "standard_tags_only": True},
        {"firm": "COPY", "venue": "EDGA", "role": "drop_copy", "copies": ["ACME"]},
    ],
}


class Member(RawClient):
    """It sends the SubIDs and a capacity, and keeps what it receives."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.received = []

    def encode(self, msg_type, tags=()):
        pairs = pairs_of(tags)
        usual = {50: "0001", 57: "TEST"} | ({47: "A"} if msg_type == "D" else {})
        added = [pair for pair in usual.items() if pair[0] not in dict(pairs)]
        return super().encode(msg_type, pairs + added)

    def receive(self):
        while (message := super().receive()) and message[35] == "0" and 112 not in message:
            pass
        self.received += [message] if message else []
        return message

    def purge(self, instruction, tags=None):
        self.send("F", {60: timestamp(), 7700: instruction} | (tags or {}))
