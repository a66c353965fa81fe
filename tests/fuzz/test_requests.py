"""Mutated control calls. FIXGW_FUZZ_FILES sets how many, and FIXGW_SEED which."""

import json
import os
import re
from collections import Counter
from typing import get_args
from urllib.parse import quote, urlsplit

from fixgw.client.replies import FaultKind
from tests.fuzz.mutations import VALUES, mutate_bytes, mutate_file
from tests.fuzz.test_frames import exchange_bytes

REQUESTS = 4 * int(os.environ.get("FIXGW_FUZZ_FILES", 200 if os.environ.get("FIXGW_LONG") else 60))
FAULTS = "POST /sessions/EDGA/FUZZ/faults"
CALLS = [
    ("PUT /quotes/ABC", {"bid": "10.00", "ask": 10.05, "bid_size": 100, "ask_size": 200}),
    ("PUT /clock", {"phase": "regular"}),
    ("PUT /symbols/ABC", {"halted": False, "short_sale_breaker": True, "round_lot": 40}),
    ("POST /reset", {"rulebook": "amended", "day_ends": "regular", "linked": False}),
    ("POST /orders", {"order": "buy 100 ABC at 10.03 showing 100 1=A", "cl_ord_id": "B"}),
    ("POST /orders", {"order": "sell 200 ABC primary-peg offset 0.01 iso", "firm": "OTHER"}),
    ("POST /orders", {"order": "sell 50 ABC at 10.00 59=6 126=20991231-00:00:00", "venue": "EDGA"}),
    ("PATCH /orders/EDGA/CONTRA/B", {"change": "200 at 10.04"}),
    ("DELETE /orders/EDGA/CONTRA/B", {}),
    ("POST /trades/1-2/correct", {"price": "10.01", "quantity": 10}),
    (FAULTS, {"kind": "set_sequence", "next_in": 5, "next_out": 9}),
    (FAULTS, {"kind": "delay_outbound", "count": 1, "seconds": 0.001}),
    *((FAULTS, {"kind": kind}) for kind in get_args(FaultKind)[::3]),
    ("PUT /certification", {"step": {"state": "waiting", "number": [1.5]}}),
    *((f"GET {path}", {}) for path in ("/certification", "/history/B?firm=CONTRA", "/health/")),
    *((f"GET {path}?limit=5", {}) for path in ("/books/EDGA/ABC", "/audit/sweeps")),
    ("GET /messages?after=1&limit=5&cl_ord_id=B", {}),
]


def request(dice):
    call, body = dice.choice(CALLS)
    method, path = call.split()
    data, host, choice = json.dumps(body).encode(), "localhost", dice.random()
    if choice < 0.05:
        host = dice.choice([*VALUES, "[", "[::1", "localhost:x", "localhost:99999", "a@localhost"])
    elif choice < 0.25 or not body:
        word = dice.choice(list(re.finditer(r"\w+", path)))
        new = dice.choice([word[0], quote(dice.choice(VALUES), encoding="latin-1")])
        path = path[: word.start()] + new + path[word.end() :]
    elif choice < 0.5:
        nested = "[" * (depth := dice.choice([1, 300, 950])) + "]" * depth
        value = dice.choice([dice.choice(VALUES), '"\\ud800"', nested, f'{{"a":{nested}}}'])
        data = json.dumps(body | {dice.choice(list(body)): "@"}).replace('"@"', value).encode()
    elif choice < 0.9:
        data = mutate_file(data, dice)
    head = f"{method} {path} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n"
    whole = f"{head}Content-Length: {len(data)}\r\n\r\n".encode("latin-1") + data
    return mutate_bytes(whole, dice) if dice.random() < 0.05 else whole


def test_mutated_calls_are_refused_or_done(target, dice):
    port, statuses = urlsplit(target.exchange.url).port, Counter()
    for _ in range(REQUESTS):
        data = request(dice)
        status = exchange_bytes(port, data)[9:12]
        statuses[status] += 1
        assert status < "500", f"{data[:500]}\n{target.exchange.log()[-3000:]}"
        target.exchange.phase("regular")
        target.check(data[:500])
    print(REQUESTS, "calls; answers by status:", dict(statuses))
    target.check_log()
    assert {"200", "400", "404", "422"} <= statuses.keys()
