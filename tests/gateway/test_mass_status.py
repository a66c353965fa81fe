"""OrderMassStatusRequest (35=AF)."""

import pytest

from tests.support.raw import cancel


@pytest.mark.parametrize(("version", "marks"), [("FIX.4.2", {20: 3}), ("FIX.4.4", {150: "I"})])
def test_each_open_order_of_the_session_is_reported(exchange, log_on, contra, version, marks):
    broker = log_on(exchange, version=version)
    contra.enter("OTHER")
    for name, tags in {"A": {}, "GONE": {}, "X": {55: "XYZ"}, "S": {54: 5, 44: 11}}.items():
        broker.enter(name, tags)
    broker.send("F", cancel("C", "GONE"))
    broker.drain()

    def ask(tags):
        broker.send("AF", {584: "Q"} | tags)
        reports = broker.drain()
        assert all(each.has(marks | {584: "Q"}) for each in reports)
        return [(each[11], each[911], each[912]) for each in reports]

    assert ask({585: 7}) == [("A", "3", "N"), ("X", "3", "N"), ("S", "3", "Y")]
    assert ask({585: 1, 55: "ABC", 54: 2}) == [("S", "1", "Y")]
    assert ask({585: 1, 55: "NONE"}) == [("NONE", "0", "Y")]
    broker.send("AF", {584: "Q", 585: 2})
    assert "585" in broker.expect({35: "j", 372: "AF"})[58]
