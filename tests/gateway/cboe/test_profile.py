"""Each row of the profile's table in docs/fix.md, as a raw client sees it."""

import re

import pytest

from fixgw.client import ControlError
from fixgw.errors import InputError
from fixgw.inputs.config import load_config
from fixgw.inputs.profiles import SESSION_RULES
from fixgw.session.heartbeats import Due, Heartbeats
from tests.gateway.cboe.port import CONFIG
from tests.support.long import long
from tests.support.raw import RawClient, cancel, order, timestamp

PEG = {40: "P", 18: "M", 44: None}


@pytest.mark.parametrize("tags", [{50: None}, {57: None}, {57: "DEMO"}], ids=str)
@pytest.mark.parametrize("firm", ["ACME", "UNLISTED"])
def test_a_logon_with_bad_sub_ids_gets_no_message(member, firm, tags):
    client = member(firm, logs_on=False)
    client.write(client.logon(tags))
    assert client.until_closed() == []


def test_an_assigned_sub_id_is_checked(member):
    client = member("OWN", logs_on=False)
    client.write(client.logon({50: "0002"}))
    assert client.until_closed() == []


def test_every_message_has_the_sub_ids(acme):
    acme.enter("A").has({50: "TEST", 57: "0001"})
    acme.send("D", order("B") | {50: None})
    acme.expect({35: 3, 371: 50, 373: 1, 50: "TEST", 57: "0001"})
    acme.send("0", {57: "PROD"})
    assert [(each[35], each.get(373)) for each in acme.until_closed()] == [("3", "9"), ("5", None)]


@pytest.mark.parametrize(("asked", "given"), [(0, 5), (4, 5), (30, 30), (301, 300)])
def test_the_heartbeat_interval_is_clamped(member, asked, given):
    member(logs_on=False).log_on({108: asked, 57: "PROD", 98: None}).has({108: given, 50: "PROD"})


def test_encrypt_method_is_ignored_and_nothing_else_is(acme, member):
    acme.log_on({98: None})  # a reset in mid-session
    client = member("OWN", logs_on=False)
    client.write(client.logon({98: None, 789: "X"}))
    assert client.until_closed() == []


def test_a_heartbeat_follows_the_logon(acme):
    RawClient.receive(acme).has({35: 0, 34: 2})


def test_silence_is_borne_for_the_patience_given():
    heartbeats = Heartbeats(30, 0, SESSION_RULES["cboe"])
    assert [heartbeats.due(now) for now in (0.9, 1, 1.1)] == [None, Due.HEARTBEAT, None]
    assert heartbeats.due(30.9) is Due.HEARTBEAT
    assert [heartbeats.due(now) for now in (31, 61.9, 62)] == [
        Due.TEST_REQUEST,
        None,
        Due.GIVING_UP,
    ]


def test_a_resend_request_has_a_closed_range(acme):
    acme.send("0", {34: 5})
    acme.expect({35: 2, 7: 2, 16: 4})


@pytest.mark.parametrize(
    ("kind", "tags"),
    [
        ("H", {11: "A"}),
        ("q", {11: "A", 530: 7}),
        ("AF", {584: "A", 585: 7}),
        ("V", {262: "A", 263: 0}),
        ("e", {324: "A", 55: "ABC", 263: 0}),
        ("R", {}),
    ],
)
def test_other_message_types_get_a_session_reject(acme, kind, tags):
    acme.send(kind, tags)
    acme.expect({35: 3, 373: 11, 372: kind})


@pytest.mark.parametrize(
    ("tags", "letter", "named"),
    [
        ({60: None}, "Z", 60),
        ({38: None}, "Z", 38),
        ({47: None}, "C", 47),
        ({47: "I"}, "C", 47),
        *(({11: f"A{each}B"}, "Z", 11) for each in ' ,;|@"'),
        ({11: "A" * 21}, "Z", 11),
        ({1: "A" * 17}, "Z", 1),
        ({58: "A" * 65}, "Z", 58),
        *(({439: each}, "Z", 439) for each in ("abcd", "ABC", "ABCDE")),
        ({440: "12345"}, "Z", 440),
        ({116: "1", 440: "2"}, "Z", 440),
        *(({5700: each}, "Z", 5700) for each in ("ABC", "ABC1")),
        ({7692: "FX"}, "Z", 7692),
        *(({7699: each}, "Z", 7699) for each in (0, 65_536, "A")),
        ({9732: "A"}, "Z", 9732),
        ({55: "abc"}, "Y", 55),
        ({115: "ABCD", 439: "WXYZ"}, "Z", 439),
        ({43: "Y", 122: "20200101-00:00:00"}, "Z", 43),
        ({54: 5, 114: "Y"}, "Z", 114),
        ({18: "f M"}, "Z", 18),
        ({38: 25_001}, "M", 38),
    ],
    ids=str,
)
def test_what_cboe_refuses_is_rejected(acme, tags, letter, named):
    acme.send("D", order("A") | tags)
    acme.expect({150: 8, 40: None, 31: 0, 32: 0}).says(letter, f"({named})")


@pytest.mark.parametrize(
    "tags", [{38: 25_000}, {114: "Y"}, {18: "G"}, {18: "f"}, PEG, {9303: "P"}], ids=str
)
def test_what_cboe_takes_is_accepted(acme, tags):
    acme.enter("!~" * 10, tags)


def test_cboe_s_own_tags_are_known_to_a_strict_session(member):
    tags = {58: "A" * 64, 439: "ABCD", 440: "1", 5700: "WXYZ", 7692: "SFC", 7699: 65_535, 9732: "R"}
    member("STRICT").enter("A", tags)


def test_an_order_that_may_be_a_resend_is_ignored(cboe, acme):
    acme.send("D", order("A", {97: "Y"}))
    assert acme.drain() == cboe.book("ABC")["bids"] == []
    acme.enter("A")
    acme.send("F", cancel("B", "A", {97: "Y"}))
    acme.expect({150: 4})


@pytest.mark.parametrize("reply", ["pending", "wait 600, accept"])
@pytest.mark.parametrize("kind", ["F", "G"])
def test_a_resent_request_is_ignored_while_it_waits_for_its_answer(cboe, acme, kind, reply):
    acme.enter("A")
    cboe.reply(reply, on={"F": "cancel", "G": "replace"}[kind])
    acme.send(kind, order("B", {41: "A", 21: None}))
    acme.drain()
    cboe.call("PUT", "/replies", [])
    acme.send(kind, order("B", {41: "A", 21: None, 97: "Y"}))
    assert acme.drain() == []
    acme.send(kind, order("C", {41: "A", 21: None, 97: "Y"}))
    assert [each[11] for each in acme.drain()] == ["C"]


def test_exec_inst_6_is_not_post_only(cboe, acme):
    cboe.order("sell 100 ABC at 10.02")
    acme.enter("A", {18: 6, 44: "10.02"})
    acme.expect({150: 2})


def test_a_market_order_s_price_is_ignored(acme):
    acme.enter("A", {40: 1, 44: "1.00"}).has({44: None})
    acme.expect({150: 2, 31: "10.05"})


def test_a_cancel_and_a_replace_ignore_the_other_tags(acme):
    acme.enter("A", {1: "FIRST", 111: 100, 38: 500})
    ignored = {1: "SECOND", 55: "XYZ", 18: "f", 59: 3, 9479: "I", 111: 0}
    acme.send("G", order("B", {41: "A", 38: None, 44: "9.99"} | ignored))
    acme.expect({150: 5, 1: "FIRST", 55: "ABC", 18: None, 59: None, 111: 100, 38: 500})
    acme.send("G", order("C", {41: "B", 38: 300, 44: None}))
    acme.expect({150: 5, 38: 300, 44: "9.99"})
    acme.send("F", cancel("D", "C", {55: "XYZ", 54: 2, 38: 1}))
    acme.expect({150: 4, 41: "C"})


@pytest.mark.parametrize("tags", [{54: "Z", 38: "all"}, {65: ""}], ids=str)
def test_what_a_cancel_ignores_may_be_malformed(acme, tags):
    acme.enter("A")
    acme.send("F", cancel("B", "A", tags | {60: "noon"}))
    acme.expect({35: 3, 371: 60})
    acme.send("F", cancel("B", "A", tags))
    acme.expect({150: 4})


@long
def test_an_order_is_replaced_at_most_1295_times(acme):
    acme.enter("0")
    for number in range(1, 1297):
        acme.send("G", order(number, {41: number - 1, 38: 100 + number}))
        answer = acme.expect({150: 5} if number <= 1295 else {35: 9, 39: 0, 434: 2})
    answer.says("Z", "1,295")
    acme.send("F", cancel("LAST", 1295))
    acme.expect({150: 4, 38: 1395})


@pytest.mark.parametrize("tags", [{60: None}, {41: None}, {38: 25_001}, {5700: "A"}], ids=str)
def test_a_replace_is_checked_too(acme, tags):
    order_id = acme.enter("A")[37]
    acme.send("G", order("B", {41: "A", 37: order_id} | tags))
    assert f"({min(tags)})" in acme.expect({35: 9, 37: order_id, 102: None})[58]


def test_9619_cancels_the_order_of_a_failed_replace_on_any_session(acme, broker):
    for client in acme, broker:
        client.enter("A")
        client.send("G", order("B", {41: "A", 44: "10.001", 9619: "N"}))
        client.send("G", order("C", {41: "A", 44: "10.001", 9619: "Y"}))
        client.expect({35: 9, 11: "B"})
        client.expect({35: 9, 11: "C"})
        client.expect({150: 4, 11: "A", 41: None})


def test_reports_repeat_what_cboe_s_do(acme):
    copied = {1: "X", 18: "f", 59: 6, 111: 100, 126: timestamp(600), 439: "ABCD", 440: "1234"}
    copied |= {8020: 0, 9416: "N", 9622: 0}
    absent = dict.fromkeys((21, 40, 47, 110, 9303, 9479, 9690, 9691))
    acme.enter("A", copied | {38: 300, 9303: "B", 9479: "S"}).has(copied | absent | {31: 0, 32: 0})
    acme.send("F", cancel("B", "A"))
    acme.expect({150: 4} | copied | absent)


def test_standard_tags_repeat_only_what_the_stock_dictionary_has(member):
    client = member("STOCK")
    own = {18: "f", 59: "R", 8020: 0, 9416: "N", 9622: 0}
    client.enter("A", own | {439: "ABCD"}).has(dict.fromkeys(own) | {439: "ABCD"})
    client.send("D", order("B", own | {38: 0}))
    client.expect({150: 8} | dict.fromkeys(own))
    client.enter("C", PEG | {59: 0}).has({18: "M", 59: 0})


def test_a_fill_names_the_contra_and_the_fee(cboe, acme):
    acme.enter("A", {44: "10.01"})
    cboe.order("sell 100 ABC at 10.01")
    added = acme.expect({382: 1, 375: "EDGA", 9730: "A", 9882: "A", 9621: "-0.20000"})
    acme.enter("B", {44: "10.05"})
    routed = acme.expect({382: 1, 375: "INET", 9730: "X", 9882: "X", 9621: "0.30000"})
    assert re.fullmatch("0[0-9A-Z]{8}", added[17]) and re.fullmatch("R[0-9A-Z]{8}", routed[17])
    assert cboe.bust(routed[17])["quantity"] == 0


def test_base_36_ids_work_wherever_an_id_is_taken(cboe, acme, log_on):
    copy = log_on(cboe, "COPY")
    order_id = acme.enter("A", {38: 200})[37]
    assert re.fullmatch("[0-9A-Z]{12}", order_id)
    cboe.order("sell 100 ABC at 10.00")
    exec_id = acme.expect({150: 1})[17]
    copy.drain()[-1].has({37: order_id, 17: exec_id})
    (history,) = cboe.call("GET", ["history", order_id])
    assert (history["order_id"], history["steps"][-1]["exec_id"]) == (order_id, exec_id)
    acme.send("F", {11: "B", 37: order_id})
    acme.expect({150: 4, 37: order_id})


@long
def test_ids_and_copied_tags_outlast_a_restart(start, tmp_path):
    arguments = {"session": CONFIG["session"][2:3]}, "--profile=cboe", f"--state={tmp_path}"
    first = start(*arguments)
    client = first.connect("OWN")
    client.order("buy 200 ABC at 10.00", ClearingFirm="ABCD")
    first.order("sell 100 ABC at 10.00")
    fill = client.drain()[-1]
    first.stop()
    second = start(*arguments)
    client = second.connect("OWN")
    second.bust(fill[17])
    client.request("F", {37: fill[37]})
    bust, cancelled = client.drain()
    assert (bust[19], cancelled[37], cancelled[439]) == (fill[17], fill[37], "ABCD")


def test_a_trade_break_is_a_ucc(cboe, member):
    own = member("OWN")
    own.enter("A")
    cboe.order("sell 100 ABC at 10.00")
    fill = own.expect({150: 2})
    trade = {35: "UCC", 19: fill[17], 37: fill[37], 11: "A", 31: "10.00", 32: 100, 9730: "A"}
    trade |= dict.fromkeys((150, 39, 14, 151, 6))
    with pytest.raises(ControlError, match="only a price"):
        cboe.correct(fill[17], quantity=50)
    cboe.correct(fill[17], "9.99")
    assert 42 in own.expect(trade | {20: 2, 9620: "9.99", 9882: "A"})
    cboe.bust(fill[17])
    own.expect(trade | {20: 1, 9620: None})


@pytest.mark.parametrize(("firm", "changed"), [("ACME", False), ("OWN", True)])
class TestPortAttributes:
    def test_routable(self, member, firm, changed):
        client = member(firm)
        client.enter("A", {44: "10.05"})
        assert [each[9730] for each in client.drain()] == ([] if changed else ["X"])

    def test_cancel_on_disconnect(self, cboe, member, firm, changed):
        client = member(firm)
        client.enter("A")
        client.log_out()
        assert len(cboe.book("ABC")["bids"]) == changed

    @pytest.mark.parametrize("tags", [{38: 25_001}, {11: "A" * 21}], ids=str)
    def test_the_largest_order_and_the_longest_id(self, member, firm, changed, tags):
        client = member(firm)
        client.send("D", order("A", tags))
        client.expect({150: 0 if changed else 8})

    def test_day_ends(self, cboe, member, firm, changed):
        client = member(firm)
        client.enter("A")
        cboe.phase("post_close")
        assert [each[150] for each in client.drain()] == ([] if changed else ["4"])

    def test_peg_restatements(self, cboe, member, firm, changed):
        client = member(firm)
        client.enter("A", PEG)
        cboe.quote("ABC", "10.00", "10.04")
        assert [each[378] for each in client.drain()] == (["3"] if changed else [])

    def test_working_prices(self, member, firm, changed):
        member(firm).enter("A").has(dict.fromkeys((9690, 9691), "10.00" if changed else None))

    def test_trade_breaks(self, cboe, member, firm, changed):
        client = member(firm)
        client.enter("A")
        cboe.order("sell 100 ABC at 10.00")
        cboe.bust(client.expect({150: 2})[17])
        assert [each[35] for each in client.drain()] == (["UCC"] if changed else [])


def test_our_client_trades_on_a_session_that_any_firm_makes(cboe):
    client = cboe.connect("NEWCOMER")
    client.cancel(client.replace(client.order("buy 100 ABC at 10.00"), 200))
    assert [each[150] for each in client.drain()] == ["0", "5", "4"]


def test_the_profile_is_only_for_fix_42(tmp_path):
    path = tmp_path / "exchange.toml"
    path.write_text('[[session]]\nfirm="A"\nvenue="BZX"\nversion="FIX.4.4"\nprofile="cboe"')
    with pytest.raises(InputError, match="needs version"):
        load_config(path)
    with pytest.raises(InputError, match="the only profile is cboe"):
        load_config(None, profile="nyse")
