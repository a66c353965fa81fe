import pytest

from fixgw.errors import InputError
from fixgw.logs import chains
from fixgw.scenarios.loader import load_scenario
from tests.logs.support import Log, imported, reports


@pytest.fixture
def day():
    log = Log()
    log.order("A1")
    log.order("B1", firm="FUND")
    log.order("C1")  # at 15:00:04
    for old, new, quantity in ("A1", "A2", 200), ("A2", "A3", 300):
        log.sent("G", f"11={new}|41={old}|38={quantity}")
        log.got(f"11={new}|41={old}|150=5")
    log.fill("A3", 300)
    log.fill("B1", 5, firm="FUND")
    log.fill("C1", 100)
    return log


def names(result):
    return " ".join(report.split()[0] for report in reports(result))


@pytest.mark.parametrize(
    ("flags", "kept"),
    [
        ({}, "A1 B1 C1 A1 A1 A1 B1 C1"),
        ({"firm": "FUND"}, "B1 B1"),
        ({"orders": ["A1"]}, "A1 A1 A1 A1"),
        ({"orders": ["A3"]}, "A1 A1 A1 A1"),
        ({"orders": ["A2", "B1"]}, "A1 B1 A1 A1 A1 B1"),
        ({"start": "15:00:02", "end": "15:00:02"}, "B1 B1"),
        ({"start": "20260302-15:00:02.001"}, "C1 C1"),
        ({"end": "2026-03-02T10:00:01-05:00"}, "A1 A1 A1 A1"),
        ({"start": "2026-03-02", "end": "20260302", "firm": "FUND"}, "B1 B1"),
    ],
)
def test_the_flags_pick(tmp_path, day, flags, kept, monkeypatch):
    monkeypatch.setattr(chains, "BATCH", 2)
    assert names(imported(tmp_path, day, **flags)) == kept


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"firm": "BROKER"}, "--firm BROKER: the orders are from DESK, FUND"),
        ({"orders": ["A9"]}, "--order A9: no order in the log has"),
        ({"start": "16:00"}, "no order was sent between"),
        ({"start": "noon"}, "--from 'noon': write a time"),
        ({"start": "16:00", "end": "9:30"}, "later than --to"),
    ],
)
def test_flags_that_pick_nothing(tmp_path, day, flags, cause):
    with pytest.raises(InputError, match=cause):
        imported(tmp_path, day, **flags)


def test_a_log_past_the_loaders_limit_is_cut_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr("fixgw.logs.importer.MAX_BYTES", 3000)
    log = Log()
    for number in range(100):
        log.order(f"A{number}")
    result = imported(tmp_path, log)
    (path := tmp_path / "cut.yaml").write_text(result.scenario)
    kept = len(load_scenario(path)[0].steps)
    assert 2000 < len(result.scenario) <= 3000
    assert f"({100 - kept} orders, from 20260302-15:00:{2 * kept}.000 on)" in result.notes[0]
    assert "--order, --from and --to, or --firm" in result.notes[0]


@pytest.mark.parametrize(
    ("bound", "value", "named"),
    [
        ("importer.MOST_STEPS", 10, "a scenario holds 10 steps"),
        ("picking.KEPT", 20, "room for 20 of these messages"),
        ("picking.KEPT_CHARACTERS", 840, "room for 20 of these messages"),
    ],
)
def test_each_limit_names_itself(tmp_path, monkeypatch, bound, value, named):
    monkeypatch.setattr(f"fixgw.logs.{bound}", value)
    log = Log()
    for number in range(30):
        log.order(f"A{number}")
    result = imported(tmp_path, log)
    assert len(reports(result)) == 10
    assert f"{named}, so the rest of the log is left out (20 orders" in result.notes[0]
