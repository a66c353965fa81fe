"""What real venues do that a tidy log does not show."""

import pytest

from tests.logs.support import BUY, Log, imported, play, reports, steps


def test_stops_and_market_orders_keep_their_terms_through_replaces(venue, tmp_path):
    log = Log()
    log.order("S1", "55=MSFT|54=2|38=100|40=3|99=400|44=0")
    log.order("M1", "55=MSFT|54=1|38=300|40=1")
    log.order("R1", "55=MSFT|54=1|38=900|40=2|44=410|111=100")
    changes = ("S", "40=4|99=401|44=399"), ("S", "40=4|99=401|44=399|38=50"), ("M", "40=1|38=200")
    changes += ("R", "40=2|44=410|111=200"), ("R", "40=1"), ("R", "40=1|38=800")
    for number, (name, change) in enumerate(changes):
        log.sent("G", f"11=N{number}|37=o{name}1|{change}")
        log.got(f"11=N{number}|150=5")
    result = imported(tmp_path, log)
    assert result.notes == []
    assert [next(iter(step.values())) for step in steps(result)] == [
        "DESK S1 sell 100 MSFT stop 400.00",
        "DESK M1 buy 300 MSFT market",
        "DESK R1 buy 900 MSFT at 410.00 showing 100",
        *("S1 at 399.00 stop 401.00 40=4", "S1 50 at 399.00 40=4", "M1 200"),
        *("R1 showing 200", "R1 44= 40=1", "R1 800 44= 40=1"),
    ]
    (path := tmp_path / "imported.yaml").write_text(result.scenario)
    play(venue, path)


@pytest.mark.parametrize(
    ("body", "msg_type"),
    [
        ("11=X9|41=A1|39=0|434=1|102=2", "9"),
        ("11=A1|150=8|39=0|103=6", "8"),
        ("11=A1|150=8|39=8|103=6", "8"),
        ("45=1|372=D|58=Late", "3"),
    ],
    ids=["of a cancel", "of a duplicate", "of a duplicate, as rejected", "of the session"],
)
def test_a_stray_reject_leaves_the_order_open(tmp_path, body, msg_type):
    log = Log()
    log.order("A1")
    log.got(body, msg_type)
    log.fill("A1", 100)
    result = imported(tmp_path, log)
    assert reports(result) == ["A1 new", "A1 filled 100 at 410.09 leaves 0"]
    assert [note.partition(" (")[0] for note in result.notes] == [
        "a reject that answers no waiting request is left out"
    ]


def test_a_reject_of_another_message_under_the_same_number(tmp_path):
    log = Log()
    log.sent("D", f"11=A1|{BUY}")
    log.got("45=1|372=V", "3")
    log.got("11=A1|150=0")
    assert reports(imported(tmp_path, log)) == ["A1 new"]


def test_a_cancel_reject_is_known_by_its_cl_ord_id(tmp_path):
    log = Log()
    log.order("A1")
    log.sent("G", "11=A2|41=A1|38=200")
    log.got("11=A2|41=A1|434=1|102=2", "9")
    result = imported(tmp_path, log)
    assert (reports(result), result.notes) == (["A1 new", "A1 cancel-rejected 102=2"], [])


def test_a_fill_that_is_resent_under_a_later_cl_ord_id_counts_once(tmp_path):
    log = Log()
    log.order("A1")
    log.got("11=A1|17=e1|150=F|32=40|31=410")
    log.sent("G", "11=A2|41=A1|38=200")
    log.got("11=A2|41=A1|150=5")
    log.got("97=Y|11=A2|17=e1|150=F|32=40|31=410")
    assert reports(imported(tmp_path, log))[2:] == ["A1 replaced leaves 160"]


def test_a_gtc_order_goes_on_after_done_for_the_day(tmp_path):
    log = Log()
    log.order("A1", f"{BUY}|59=1")
    log.got("11=A1|150=3")
    log.fill("A1", 40)
    log.got("11=A1|150=3")
    result = imported(tmp_path, log)
    assert reports(result) == ["A1 new", "A1 filled 40 at 410.09 leaves 60", "A1 cancelled"]


@pytest.mark.parametrize(
    ("body", "named"),
    [
        ("150=F|32=10|31=410|14=50|151=50", "CumQty(14)"),
        ("150=4|39=4|32=10|31=410|14=10|151=0", "CumQty(14)"),
        ("150=F|32=10|31=410|14=10|151=40", "LeavesQty(151)"),
        ("150=4|39=4|14=0|151=100", None),
    ],
    ids=["a fill is missing", "a cancel holds a fill", "the venue cut the order", "nothing"],
)
def test_totals_that_differ_from_the_logs_are_said(tmp_path, body, named):
    log = Log()
    log.order("A1")
    log.got(f"11=A1|{body}")
    said = [f"an order's {named} comes to differ from the log's (A1)"] if named else []
    assert imported(tmp_path, log).notes == said


def test_an_order_is_cancelled_while_its_replace_is_pending(venue, tmp_path):
    log = Log()
    log.order("DESK-1")  # as the built-in client would name its mass cancel
    log.sent("G", "11=A2|41=DESK-1|38=200")
    log.got("11=A2|41=DESK-1|150=E")
    log.got("11=DESK-1|150=4")
    log.got("11=A2|41=DESK-1|434=2|102=0", "9")
    log.sent("q", "11=Q|530=7")
    log.got("11=Q|531=7", "r")
    result = imported(tmp_path, log)
    assert (steps(result)[1]["reply"], result.notes) == (["pending", "cancel", "reject 0"], [])
    (path := tmp_path / "imported.yaml").write_text(result.scenario)
    play(venue, path)


def test_a_fill_overtakes_the_acknowledgment(venue, tmp_path):
    log = Log()
    log.sent("D", f"11=A1|{BUY}")
    log.fill("A1", 40)
    log.got("11=A1|150=0")
    result = imported(tmp_path, log)
    assert (steps(result)[0]["reply"], result.notes) == (["fill 40 at 410.09", "accept"], [])
    (path := tmp_path / "imported.yaml").write_text(result.scenario)
    play(venue, path)


@pytest.mark.parametrize(("sent", "got"), [(50, 57), (115, 128)])
def test_two_ports_of_a_firm_use_the_same_cl_ord_ids(tmp_path, sent, got):
    log = Log()
    for port in "P1", "P2":
        log.sent("D", f"{sent}={port}|11=1|{BUY}", number=2, second=0)
    log.got(f"{got}=P2|11=1|150=0")
    log.got(f"{got}=P1|11=1|150=0")
    log.sent("F", f"{sent}=P1|11=2|41=1")
    log.fill("1", 5, more=f"|{got}=P2")
    log.got(f"{got}=P1|11=2|41=1|150=4")
    assert reports(imported(tmp_path, log)) == [
        *("1@P2 new", "1 new", "1@P2 filled 5 at 410.09 leaves 95", "1 cancelled")
    ]
