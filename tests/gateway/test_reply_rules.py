"""Reply rules. The states follow the order state matrices of FIX 4.4, volume 4."""

import re

import pytest

from fixgw.client import ControlError
from tests.store.session import kill, stop
from tests.support.commands import ROOT, fixgw
from tests.support.long import long
from tests.support.raw import cancel, order, status

DOC = (ROOT / "docs/answers.md").read_text("utf-8")


def states(client):
    """Each message so far, as its ExecType and OrdStatus, or as a cancel reject's code."""
    return [
        f"{each[150]}/{each[39]}" if each[35] == "8" else f"refused {each[102]}/{each[39]}"
        for each in client.drain()
    ]


@pytest.mark.parametrize(
    ("then", "tags", "heard"),
    [
        ("pending, accept, fill 40, fill", {}, ["A/A", "0/0", "1/1", "2/2"]),
        ("accept, fill 500, fill, cancel", {}, ["0/0", "2/2"]),
        ("pending, reject 3 no, no", {}, ["A/A", "8/8"]),
        ("accept, fill 25%, cancel", {}, ["0/0", "1/1", "4/4"]),
        ("fill", {}, ["2/2"]),
        ("fill 40, accept", {}, ["1/1", "0/1"]),
        ("ignore", {}, []),
        ("accept, fill 40", {59: 3}, ["0/0", "1/1", "4/4"]),
        ("accept, ignore", {59: 3}, ["0/0"]),
        ("accept", {38: 0}, ["8/8"]),
        ("accept, fill", {55: "XYZ", 40: "P", 18: "M"}, ["0/0", "2/2"]),
    ],
)
def test_an_order_gets_its_steps(exchange, broker, then, tags, heard):
    exchange.reply(then)
    broker.send("D", order("B", tags))
    assert states(broker) == heard


@pytest.mark.parametrize(
    ("on", "then", "heard", "leaves"),
    [
        ("cancel", "pending, accept", ["6/6", "4/4"], 0),
        ("cancel", "pending, fill 40, cancel", ["6/6", "1/6", "4/4"], 0),
        ("cancel", "pending, fill, accept", ["6/6", "2/6", "refused 0/2"], 0),
        ("cancel", "fill", ["2/2", "refused 0/2"], 0),
        ("cancel", "pending, reject 2 no", ["6/6", "refused 2/0"], 100),
        ("cancel", "reject 99", ["refused 99/0"], 100),
        ("cancel", "reject 0 too late, fill 40", ["refused 0/0", "1/1"], 60),
        ("cancel", "ignore", [], 100),
        ("replace", "pending, fill 40, accept, fill 10", ["E/E", "1/E", "5/1", "1/1"], 150),
        ("replace", "pending, cancel", ["E/E", "4/4", "refused 0/4"], 0),
    ],
)
def test_a_request_on_a_resting_order_gets_its_steps(exchange, broker, on, then, heard, leaves):
    broker.enter("B")
    exchange.reply(then, on=on)
    broker.send(
        *("F", cancel("C", "B")) if on == "cancel" else ("G", order("C", {41: "B", 38: 200}))
    )
    assert states(broker) == heard
    assert sum(each["leaves"] for each in exchange.book("ABC")["bids"]) == leaves


def test_a_request_s_steps_leave_the_order_s_own_alone(exchange, broker):
    exchange.reply("accept, wait 3600, fill")
    exchange.reply("accept, wait 0, fill 10", on="replace")
    broker.enter("B", {59: 3})
    broker.send("G", order("C", {41: "B", 38: 200}))
    broker.expect({150: 5})
    broker.expect({150: 1, 151: 190})
    assert broker.drain() == []
    assert exchange.call("GET", "replies")["waiting"] == 1


def test_an_order_is_acknowledged_while_its_cancel_is_pending(exchange, broker):
    exchange.reply("pending, wait 0.01, accept")
    exchange.reply("pending", on="cancel")
    broker.write(broker.encode("D", order("B")) + broker.encode("F", cancel("C", "B")))
    heard = [broker.receive() for _ in range(3)]  # on a slow machine, the wait may end first
    assert (sorted(each[150] for each in heard), heard[-1][39]) == (["0", "6", "A"], "6")


@pytest.mark.parametrize(("order_steps", "status"), [("pending", "A"), ("accept", "0")])
def test_a_rejected_cancel_leaves_the_order_as_it_stood(exchange, broker, order_steps, status):
    exchange.reply(order_steps)
    exchange.reply("pending, reject 2 no", on="cancel")
    broker.write(broker.encode("D", order("B")) + broker.encode("F", cancel("C", "B")))
    assert [broker.receive()[39] for _ in range(3)] == [status, "6", status]


def test_a_pending_request_names_both_ids_and_holds_off_another(exchange, broker):
    broker.enter("B")
    exchange.reply("pending", on="replace")
    broker.send("G", order("B2", {41: "B", 38: 200}))
    broker.expect({150: "E", 11: "B2", 41: "B", 38: 100})
    broker.send("F", cancel("C", "B"))
    broker.expect({35: 9, 102: 3, 39: "E"})
    exchange.order("sell 40 ABC at 10.00")
    broker.expect({150: 1, 39: "E", 11: "B"})


def test_an_answered_order_meets_no_other_and_lives_as_any_does(exchange, broker, contra):
    exchange.reply("accept", firm="BROKER1")
    broker.enter("B"), broker.enter("D")
    contra.enter("S", {54: 2, 44: "10.00", 18: "f"})
    assert broker.drain() == [] and exchange.book("ABC")["bids"] == []
    exchange.fill("B", 30)
    broker.send("G", order("B2", {41: "B", 38: 200, 44: "10.01"}))
    broker.send("H", status("B2"))
    broker.send("F", cancel("C", "B2"))
    assert [each[151] for each in broker.drain()] == ["70", "170", "170", "0"]
    exchange.phase("closed")
    broker.expect({11: "D", 150: 4})


def test_the_first_rule_that_fits_takes_the_request(exchange, broker):
    fits = [
        {"symbol": "brk.b"},
        {"account": 7},
        {"side": "sell"},
        {"quantity": 13},
        {"venue": "bzx"},
        {"firm": "BROKER2"},
        {"times": 2},
    ]
    exchange.replies([each | {"then": [f"reject {n} rule {n}"]} for n, each in enumerate(fits)])
    for tags in {55: "BRK", 65: "B", 1: 7}, {1: 7}, {54: 5}, {38: "13.0"}, {}, {}, {}:
        broker.send("D", order("B", tags))
    assert [each.get(103) for each in broker.drain()] == ["0", "1", "2", "3", "6", "6", None]


def test_a_wait_holds_up_no_other_order_and_a_cancel_ends_it(exchange, broker):
    exchange.reply("accept, wait 0.05, fill 10, wait 3600, fill", symbol="ABC")
    broker.enter("B")
    broker.expect({150: 1, 32: 10})
    broker.enter("X", {55: "XYZ"})
    broker.send("F", cancel("C", "B"))
    broker.expect({150: 4, 14: 10})
    exchange.reset()
    assert exchange.call("GET", "replies") == {"replies": [], "auto_fill": False, "waiting": 0}


@pytest.mark.parametrize("end", [kill, pytest.param(stop, marks=long)])
def test_rules_and_what_they_owe_survive_a_restart(start, log_on, dial, tmp_path, end):
    copy = {"firm": "COPY", "venue": "EDGA", "role": "drop_copy", "copies": ["BROKER1"]}
    terms = {"session": [{"firm": "BROKER1", "venue": "EDGA"}, copy]}, "--state", tmp_path
    first = start(*terms)
    broker, watcher = log_on(first), log_on(first, "COPY")
    first.reply("pending", "accept", "fill 40")
    first.reply("pending", "wait 0.7", "fill 10", "accept", on="cancel")
    broker.send("D", order("A")), broker.send("D", order("B")), broker.send("F", cancel("C", "B"))
    assert states(broker) == states(watcher) == [*["A/A", "0/0", "1/1"] * 2, "6/6"]
    end(first)
    second = start(*terms)
    broker = dial(second)
    broker.log_on()
    broker.expect({11: "B", 150: 1, 39: 6, 14: 50})
    broker.expect({11: "C", 41: "B", 150: 4})
    assert second.fill("A")["filled"] == 100 and second.book("ABC")["bids"] == []
    broker.send("D", order("D"))
    assert states(broker) == ["2/2", "A/A", "0/0", "1/1"]
    told = [step["text"] for step in second.history("B")[0]["steps"]]
    assert told[1:4] == ["reported as pending", "accepted", "filled 40 at 10.00, on demand"]
    assert "cancel C reported as pending" in fixgw("replay", tmp_path, "B").stdout


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"then": ["acept"]}, "did you mean accept"),
        ({"then": ["fill 10.05"]}, "fill at 10.05"),
        ({"then": ["fill 101%"]}, "up to 100%"),
        ({"then": ["fill at 0"]}, "not a price"),
        ({"then": ["wait"]}, "wait 0.2"),
        ({"then": ["ignore", "fill"]}, "can follow"),
        ({"then": ["reject 1 a\x0135=D"]}, "one line"),
        ({"then": []}, "then"),
        ({"simbol": "A", "then": ["fill"]}, "did you mean symbol"),
        ({"times": True, "then": ["fill"]}, "whole number"),
    ],
)
def test_a_bad_rule_is_named_and_the_old_ones_stay(exchange, rule, words):
    exchange.reply("fill")
    with pytest.raises(ControlError, match=words):
        exchange.replies([rule])
    assert exchange.call("GET", "replies")["replies"] == [{"on": "order", "then": ["fill"]}]


def test_the_command_sets_lists_and_clears_rules(exchange):
    def reply(*words):
        return fixgw("reply", *words, FIXGW_URL=exchange.url).stdout.splitlines()

    reply("ignore", "--symbol", "msft")
    assert reply("accept, fill 40", "--symbol", "MSFT") == [
        "each order with symbol MSFT: accept, fill 40",
        "other orders go to the book",
    ]
    assert exchange.order("buy 100 MSFT at 10")["leaves"] == 60
    assert reply("--clear") == ["all orders go to the book"]


@long
def test_the_manual_s_rules_and_scenario(start, log_on, tmp_path):
    (tmp_path / "x.toml").write_text(re.search(r"```toml\n(.*?)```", DOC, re.DOTALL)[1])
    broker = log_on(start(None, "--config", tmp_path / "x.toml"))
    broker.send("D", order("B", {55: "MSFT"}))
    assert [broker.receive()[151] for _ in range(4)] == ["100", "100", "60", "0"]
    later = """\
  - order: ACME B2 buy 100 at 10.05 ioc
    reply: [wait 0.05, accept]
    expect: B2 new
  - fill: B2 30
    expect: B2 filled 30 at 10.05
  - restate: B2 80 378=5 58=cut
    expect: B2 restated 38=80 leaves 50 378=5 Text=cut
  - fill: B2 10
  - bust: B2 fill 1
    expect: B2 busted 30 14=10
  - fill: B2 39
    expect: B2 filled 39 leaves 1
  - pull: B2 gone
    expect: B2 cancelled Text=gone
"""
    (tmp_path / "x.yaml").write_text(re.search(r"```yaml\n(.*?)```", DOC, re.DOTALL)[1] + later)
    done = fixgw("check", tmp_path / "x.yaml")
    assert done.returncode == 0, done.stdout + done.stderr
