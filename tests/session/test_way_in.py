"""--any-firm, --client and --standard-tags."""

import socket
from contextlib import ExitStack

import pytest

from fixgw.client import RunningExchange
from tests.store.session import kill
from tests.store.support import sql
from tests.support.commands import fixgw
from tests.support.long import long

GUARDED = {"firm": "ACME", "venue": "EDGA", "password": "hunter2"}
COPY = {"firm": "RISK", "venue": "EDGA", "role": "drop_copy", "copies": ["NEW"]}
NAMED = {"firm": "NAMED", "venue": "BZX", "comp_id": "CBOE", "version": "FIX.4.4"}


@pytest.fixture(scope="module")
def open_house():
    with RunningExchange({"session": [GUARDED, COPY, NAMED]}, ["--any-firm"]) as running:
        yield running


def names(exchange):
    return [each["name"] for each in exchange.sessions()]


def is_refused(client, tags=None):
    client.write(client.logon(tags))
    return "A" not in [message[35] for message in client.until_closed()]


@pytest.mark.parametrize(
    ("target", "venue", "ranked"),
    [
        ("BATS", "BZX", "10.00"),
        ("EDGA", "EDGA", "10.00"),
        ("SIMEX", "EDGA", None),
        ("BYX", "BYX", None),
        ("CBOE", "BZX", None),
    ],
)
def test_the_target_picks_the_venue_and_the_tags(open_house, log_on, target, venue, ranked):
    open_house.reset()
    log_on(open_house, "ANYONE", target, "FIX.4.4").enter("A").has({49: target, 9690: ranked})
    assert [bid["firm"] for bid in open_house.book("ABC", venue)["bids"]] == ["ANYONE"]


@pytest.mark.parametrize("firm", ["BIG BANK", "BANK/NY", "A%2FB/"])
def test_a_comp_id_may_hold_a_space_or_a_slash(open_house, log_on, firm):
    client = log_on(open_house, firm, "SIM EX/1")
    client.enter("A/1").has({49: "SIM EX/1", 56: firm})
    open_house.call("POST", ["orders", "EDGA", firm, "A/1", "fill"], {})
    client.expect({11: "A/1", 39: 2})
    open_house.fault("test_request", firm, "EDGA")
    client.expect({35: 1})


@pytest.mark.parametrize(
    "who", [("ACME",), ("ACME", "BATS"), ("ACME", "X"), ("ACME", "EDGA", "FIX.4.4"), ("acme",)]
)
def test_a_password_is_not_passed(open_house, dial, who):
    before = names(open_house)
    assert is_refused(dial(open_house, *who))
    assert names(open_house) == before
    assert "password" in open_house.last_refusal(firm=who[0])
    dial(open_house, "ACME").log_on({554: "hunter2"})


@pytest.mark.parametrize(
    ("who", "tags"),
    [
        (("NEVER",), {52: "20200101-00:00:00"}),
        (("NEVER",), {98: None}),
        (("NEVER",), {34: 7}),
        (("NEVER", "EDGA", "FIX.4.1"), {}),
        (("NEVER", None), {}),
        (("N" * 65,), {}),
    ],
    ids=["time", "tag", "number", "version", "no target", "long"],
)
def test_a_refused_logon_makes_no_session(open_house, dial, who, tags):
    before = names(open_house)
    assert is_refused(dial(open_house, *who), tags)
    assert names(open_house) == before


def test_fixt_makes_a_session_only_for_the_version_that_we_speak(open_house, dial):
    client, before = dial(open_house, "FIFTH", "SIMEX", "FIXT.1.1"), len(open_house.log())
    for _ in range(2):
        assert is_refused(client.connect(), {1137: 7})
    assert open_house.log()[before:].count("logon refused") == 1
    assert "FIXT.1.1:FIFTH->SIMEX" not in names(open_house)
    client.connect().log_on({1137: 9}).has({34: 1})
    client.enter("A").has({9690: None})


def test_a_new_session_has_drop_copies_and_faults(open_house, log_on):
    copy, client = log_on(open_house, "RISK"), log_on(open_house, "NEW", "SIMEX")
    open_house.fault("duplicate_outbound", "NEW")
    client.enter("A")
    client.expect({11: "A", 43: "Y"})
    copy.expect({11: "A", 109: "NEW"})


def test_the_test_client_uses_a_session_s_own_comp_ids(open_house):
    for arguments in (), ("bzx",), ("CBOE", "FIX.4.4"):
        client = open_house.connect("NAMED", *arguments)
        client.order("buy 100 ABC at 9.00 ioc")
        assert client.expect("new")[49] == "CBOE"
        client.close()
    assert open_house.connect("OTHER", "SIMEX").comp_id == "SIMEX"


@long
def test_they_are_bounded_and_survive_a_restart(start, dial, log_on, tmp_path):
    state, config = f"--state={tmp_path}", {"any_firm": True, "limits": {"sessions": 2}}
    first = start(config, state)
    log_on(first, "TWO")
    client = log_on(first, "ONE", "SIM EX")
    client.enter("RESTS")
    assert is_refused(dial(first, "THREE"), {34: 7})
    assert "limits.sessions" in first.last_refusal(1)
    assert first.last_refusal(len(first.log())) == ""
    log_on(first, "BROKER1")
    kill(first)

    second = start(config, state, "--standard-tags")
    assert second.order("sell 100 ABC at 10.00")["filled"] == 100
    assert is_refused(dial(second, "THREE"))
    client.port = second.fix_port
    client.connect().log_on(reset=False).has({34: 4})
    client.send("2", {7: 2, 16: 3})
    assert [(each[11], each[150]) for each in client.drain()] == [("RESTS", "0"), ("RESTS", "2")]
    for firm in "TWO", "BROKER2":
        log_on(second, firm).enter("A").has({9690: None})
    kill(second)

    sql(tmp_path, "DROP TABLE sessions")  # as an older release left it
    third = start(config | {"session": [GUARDED | {"firm": "TWO", "venue": "BZX"}]}, state)
    assert is_refused(dial(third, "TWO"))
    dial(third, "TWO", "BATS").log_on({554: "hunter2"})
    client.port = third.fix_port
    client.connect().log_on(reset=False).has({34: 6})
    kill(third)

    # Its reports may still wait here, though its password is no longer in the file.
    assert is_refused(dial(start({"any_firm": True}, state), "TWO", "BATS"))


def test_each_session_of_a_client_file_is_offered_on_its_port(dial, tmp_path):
    with ExitStack() as sockets:
        held = [sockets.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(2)]
        one, two = (each.getsockname()[1] for each in held)
    (file := tmp_path / "oms.cfg").write_text(
        f"[DEFAULT]\nBeginString=FIX.4.4\nSenderCompID=OMS\nSocketConnectPort={one}\n"
        "[SESSION]\nTargetCompID=SIMEX\n"
        f"[SESSION]\nSenderCompID=ACME\nTargetCompID=BATS\nSocketConnectPort={two}\n"
    )
    with RunningExchange({"session": [GUARDED]}, [f"--client={file}"], free_port=False) as exchange:
        assert exchange.fix_port == one
        client = dial(exchange, "OMS", "SIMEX", "FIX.4.4")
        client.log_on({50: "DESK", 57: "TEST"}).has({50: "TEST", 57: "DESK"})
        client.enter("A").has({9690: None})
        exchange.fix_port = two
        client = dial(exchange, "ACME", "BATS", "FIX.4.4")
        assert is_refused(client)
        client.connect().log_on({554: "hunter2"})
        client.enter("B").has({9690: "10.00"})
    done = fixgw("serve", "--client", file, "--control-port", two)
    assert (done.returncode, "--control-port" in done.stderr) == (2, True)
