"""Sessions and house firms that the configuration drops between two runs."""

import pytest

from tests.store.session import kill, resume, stop
from tests.store.support import sql
from tests.support.long import long
from tests.support.raw import RawClient

pytestmark = long

STAYS = {"firm": "STAYS", "venue": "EDGA"}
OWNER = {"firm": "BROKER1", "venue": "EDGA", "version": "FIX.4.4", "password": "hunter2"}
COPY = {"firm": "COPY", "venue": "EDGA", "role": "drop_copy", "copies": ["BROKER1"]}
BRIEF = {"firm": "BRIEF", "venue": "EDGA", "cancel_on_disconnect": True}


def owner_of(exchange):
    return RawClient(exchange.fix_port, version="FIX.4.4")


def test_the_owner_and_the_drop_copy_hear_of_a_fill_once_when_they_are_back(start, state):
    everyone = {"session": [STAYS, OWNER, COPY, BRIEF]}
    first = start(everyone, "--state", state)
    with owner_of(first) as owner, RawClient(first.fix_port, "BRIEF") as brief:
        owner.log_on({554: "hunter2"})
        owner.enter("RESTS")
        brief.log_on()
        brief.enter("PULLED", {44: "10.01"})
        kill(first)
    assert not any(b"hunter2" in file.read_bytes() for file in state.iterdir())

    second = start({"session": [STAYS]}, "--state", state)
    assert [session["firm"] for session in second.sessions()] == ["STAYS"]
    with owner_of(second) as owner:
        owner.write(owner.logon())
        assert owner.until_closed() == []
    assert second.order("sell 100 ABC at 10.00")["filled"] == 100
    kill(second)

    third = start(everyone, "--state", state)
    with owner_of(third) as owner:
        for heard in [("RESTS", "F", "A")], []:
            owner.connect().log_on({554: "hunter2"})
            assert [(report[11], report[150], report[9730]) for report in owner.drain()] == heard
    with resume(third, "COPY") as copy:
        copy.send("2", {7: 1, 16: 0})
        assert [each[150] for each in copy.drain() if each[35] == "8"] == ["0", "2"]
    with RawClient(third.fix_port, "BRIEF") as brief:
        brief.log_on()
        brief.expect({11: "PULLED", 150: 4}).says("A", "disconnected")


def test_so_does_an_owner_whose_settings_an_older_release_did_not_store(start, state):
    first = start(None, "--state", state)
    with owner_of(first) as owner:
        owner.log_on()
        owner.enter("RESTS")
    stop(first)
    sql(state, "DROP TABLE sessions")
    second = start({"session": [STAYS]}, "--state", state)
    second.order("sell 100 ABC at 10.00")
    stop(second)
    with owner_of(start(None, "--state", state)) as owner:
        owner.log_on()
        assert [(report[11], report[150]) for report in owner.drain()] == [("RESTS", "F")]


@pytest.mark.parametrize(
    ("config", "firms"),
    [
        ({}, {"EDGA": [], "BZX": []}),
        ({"house_firm": "NEW", "session": [STAYS]}, {"EDGA": ["NEW"], "BZX": []}),
        ({"house_firm": "OLD", "session": [STAYS]}, {"EDGA": ["OLD"], "BZX": []}),
    ],
    ids=["removed", "renamed", "on fewer venues"],
)
def test_a_house_firm_leaves_no_orders_behind(start, state, config, firms):
    first = start({"house_firm": "OLD"}, "--state", state)
    first.quote("ABC", "10.00", None)
    kill(first)
    second = start(config, "--state", state)
    assert {v: [bid["firm"] for bid in second.book("ABC", v)["bids"]] for v in firms} == firms
