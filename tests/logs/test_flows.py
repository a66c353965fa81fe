"""Seeded logs of a made-up broker, whose answers overlap its client's requests."""

import os
import random
from dataclasses import dataclass, field

import pytest

from tests.logs.support import Log, imported, play, reports

SEEDS = int(os.environ.get("FIXGW_SEEDS", 2))
PENDING = {"D": "A", "F": "6", "G": "E"}


@dataclass
class Order:
    name: str
    quantity: int
    cl_ord_id: str
    leaves: int = 0
    asked: list = field(default_factory=list)  # requests that wait: type, ClOrdID and quantity
    told: list = field(default_factory=list)  # in a scenario's words, but for the pending states


def broker_log(draw):
    log, orders = Log(), []

    def report(order, words, body, msg_type="8"):
        log.got(f"{body}|37={order.name}|17=e{len(log)}", msg_type)
        order.told.append(f"{order.name} {words}")

    def answer(order):
        kind, name, quantity = order.asked.pop(0)
        ids, refused = f"11={name}|41={order.cl_ord_id}", draw.random() < 0.2
        if kind == "D" and refused:
            report(order, "rejected 103=3", f"11={name}|150=8|103=3")
        elif kind == "D":
            order.leaves = quantity
            report(order, "new", f"11={name}|150=0")
        elif refused or not order.leaves:
            report(order, "cancel-rejected 102=0", f"{ids}|102=0", "9")
        elif kind == "F":
            order.leaves = 0
            report(order, "cancelled", f"{ids}|150=4")
        else:
            order.leaves = max(0, order.leaves + quantity - order.quantity)
            order.quantity, order.cl_ord_id = quantity, name
            report(order, f"replaced leaves {order.leaves}", f"{ids}|150=5")

    for step in range(120):
        luck, name, quantity = draw.random(), f"N{step}", draw.choice([100, 200, 500])
        order = draw.choice(orders[-4:]) if orders else None
        if order is None or luck < 0.12:
            orders.append(Order(name, quantity, name, asked=[("D", name, quantity)]))
            terms = draw.choice(["54=1", "54=2|59=3", "54=5|18=f", "54=1|9479=I"])
            log.sent("D", f"11={name}|55=IBM|38={quantity}|40=2|44=10|{terms}")
        elif luck < 0.3:
            order.asked.append((kind := draw.choice("FGG"), name, quantity))
            log.sent(kind, f"11={name}|41={order.cl_ord_id}|38={quantity}")
        elif luck < 0.4 and order.asked:
            kind, name, _ = order.asked[0]
            log.got(f"11={name}|150={PENDING[kind]}")
        elif luck < 0.7 and order.asked:
            answer(order)
        elif luck < 0.96 and order.leaves:
            order.leaves -= (shares := min(order.leaves, draw.choice([1, 30, 500])))
            words = f"filled {shares} at 9.995 leaves {order.leaves}"
            report(order, words, f"11={order.cl_ord_id}|150=F|32={shares}|31=9.995")
        elif order.leaves:
            order.leaves = 0
            report(order, "cancelled", f"11={order.cl_ord_id}|150=4")
            while order.asked:
                answer(order)
    return log, orders


@pytest.mark.parametrize("seed", range(SEEDS))
def test_each_order_gets_its_answers_in_order(venue, tmp_path, seed):
    log, orders = broker_log(random.Random(seed))
    result = imported(tmp_path, log)
    for order in orders:
        own = [line for line in reports(result) if line.split()[0] == order.name]
        assert [line for line in own if "pending" not in line] == order.told
    (path := tmp_path / "flow.yaml").write_text(result.scenario)
    play(venue, path)
