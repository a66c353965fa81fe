import sys

import pytest

import engine


@pytest.mark.parametrize("turn", range(4))
def test_the_exchange_is_clean_however_it_was_left(fix_exchange, turn):
    book = fix_exchange.book("ABC")
    assert (book["bids"], book["away"]["ask"]) == ([], None)
    assert fix_exchange.health()["phase"] == "regular"
    client = fix_exchange.connect()
    client.order("buy 100 ABC at 10.00 hidden iso")
    client.expect("new ranked 10.00 hidden", MsgSeqNum=2)
    fix_exchange.quote("ABC", "10.00", "10.05")
    fix_exchange.phase("post_close")
    fix_exchange.halt("ABC")
    fix_exchange.fault("refuse_logon")
    fix_exchange.fault("silence", seconds=600)


@pytest.mark.fixgw(rulebook="prior")
def test_the_marker_sets_the_rules(fix_exchange):
    client = fix_exchange.connect()
    client.order("buy 100 ABC at 10.00 hidden iso")
    client.expect("rejected")


def test_the_ini_file_names_the_configuration(fix_exchange):
    client = fix_exchange.connect()
    client.order("buy 100 XYZ at 10.00")
    client.expect("rejected reason Y")


def test_the_user_s_engine_is_left_alone(fix_exchange):
    assert engine.OWNER == "the user"
    assert not {"quickfix", "pydantic", "starlette"} & sys.modules.keys()


def test_that_fails(fix_exchange):
    client = fix_exchange.connect()
    client.order("buy 100 ABC at 9.99")
    client.expect("filled 100")
