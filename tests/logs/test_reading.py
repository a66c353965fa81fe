"""However a log was written, saved or edited, it gives the same scenario."""

import gzip
import re
import tracemalloc

import pytest

from fixgw.errors import InputError
from fixgw.logs.importer import import_logs
from fixgw.logs.picking import Wanted
from fixgw.logs.span import Span
from tests.logs.support import BUY, Log, imported, reports, steps
from tests.support.long import long

STORY = ["A1 new", "A1 filled 40 at 410.09 leaves 60", "A1 cancelled"]


def story(version="FIX.4.4"):
    log = Log(version)
    log.sent("A", "98=0|108=30")
    log.order("A1")
    log.got("", "0")
    log.fill("A1", 40)
    log.sent("F", "11=A2|41=A1")
    log.got("11=A2|41=A1|150=4|39=4")
    return log


@pytest.mark.parametrize(
    "between", ["\x01", "|", "^A", " | ", "<SOH>", "\\u0001", "#001", "␁", " "]
)
@pytest.mark.parametrize(
    "line",
    [
        "{}",
        "{}\r\n",
        "20260302-15:00:00.5 : {}\n",
        "<20260302-15:00:00, FIX.4.4:DESK->BROKER, incoming>\n  ({})\nsomething else, 38=5\n",
        '{{"level": "info", "fix": "{}", "id": 10}}\n',
        "LEN(8) RAW({0}) took 10=3 ms\n<event> (Rejecting: {0})\n",
    ],
)
def test_any_layout(tmp_path, line, between):
    text = "".join(line.format(each.replace("\x01", between)) for each in story())
    result = imported(tmp_path, text)
    assert (reports(result), result.notes) == (STORY, [])
    assert steps(result)[0]["order"] == "DESK A1 buy 100 MSFT at 410.10"


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: gzip.compress(text.encode("utf-32")),
        lambda text: f"café\n{text}".encode("cp1252"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("\x019=", "\x019=000"),
        lambda text: re.sub("\x019=\\d+", "\x019=7", text),
        lambda text: re.sub("\x019=\\d+", "\x019=99999", text).replace("\n", ""),
        lambda text: re.sub("\x019=\\d+", "", text),
        lambda text: re.sub("\x0110=\\d+", "\x0110=x", text),
        lambda text: re.sub("\x0110=\\d+\x01", "", text),
        lambda text: text.replace("\x0111=A", "\x0111=\r\nA").replace("\x0132", "\x013\n2"),
        lambda text: "#" * 262_100 + text + "#" * 600_000,
    ],
)
def test_any_encoding_length_or_checksum(tmp_path, saved):
    assert reports(imported(tmp_path, saved(story().text))) == STORY


@pytest.mark.parametrize("version", ["FIX.4.0", "FIX.4.1", "FIX.4.3", "FIXT.1.1", "FIX.5.0SP2"])
def test_any_version(tmp_path, version):
    assert reports(imported(tmp_path, story(version))) == STORY


@pytest.mark.parametrize("between", ["\x01", "|", "^A"])
@pytest.mark.parametrize("field", ["212={size}|213={inner}", "58=Refused: {inner}"])
def test_a_message_within_a_message_is_not_one(tmp_path, field, between):
    inner = Log().sent("D", f"11=GHOST|{BUY}").replace("\x01", "|")
    log = Log()
    log.order("A1")
    log.got(f"{field.format(size=len(inner), inner=inner)}|11=A1|150=F|32=7|31=410")
    result = imported(tmp_path, log.text.replace("\x01", between))
    assert reports(result) == ["A1 new", "A1 filled 7 at 410.00 leaves 93"]


def test_a_text_may_hold_the_separator(tmp_path):
    log = Log()
    log.sent("D", f"11=A1|{BUY}")
    log.got("11=A1|150=8|58=limit ¦ desk 7|103=3")
    result = imported(tmp_path, log.text.replace("\x01", "|"))
    assert steps(result)[0]["reply"] == ["reject 3 limit | desk 7"]


def test_a_message_that_is_cut_short_is_not_guessed_at(tmp_path):
    log = Log()
    log.order("A1")
    log.got("11=A1|150=F|31=410|32=45|151=55")
    result = imported(tmp_path, log.text.partition("5\x01151")[0])
    assert reports(result) == ["A1 new"]
    assert "cut short" in result.notes[0]


def test_vanished_separators(tmp_path):
    pasted = story().text.replace("\x01", "")
    with pytest.raises(InputError, match=r"0\.log, line 2: the separators .* have vanished"):
        imported(tmp_path, f"see below\n{pasted}")
    result = imported(tmp_path, story().text + pasted)
    assert reports(result) == STORY
    assert "line 8: the separators" in result.notes[0]


@pytest.mark.parametrize("skew", [0, -30, 30])
def test_a_file_for_each_direction_with_its_own_clock(tmp_path, skew):
    sent, got = Log(), Log()
    sent.sent("D", f"11=A1|{BUY}", second=100)
    got.got("11=A1|150=0", second=100 + skew)
    got.fill("A1", 40, second=101 + skew)
    sent.sent("F", "11=A2|41=A1", second=102)
    got.got("11=A2|41=A1|150=4", second=102 + skew)
    result = imported(tmp_path, got, sent)
    assert (reports(result), result.notes) == (STORY, [])
    with pytest.raises(InputError, match="name both"):
        imported(tmp_path, got)


def test_the_logs_of_both_ends_count_once(tmp_path):
    assert reports(imported(tmp_path, story(), story())) == STORY


def test_resends_count_once_and_fill_their_gaps(tmp_path):
    log = Log()
    log.order("A1")
    log.sent("D", f"43=Y|11=A1|{BUY}", number=1)
    second = "11=A1|17=e2|150=F|32=20|31=410"
    log.got(second, number=3)
    log.got("43=Y|11=A1|17=e1|150=F|32=10|31=410", number=2)
    log.got(f"43=Y|{second}", number=3)
    log.got(f"97=Y|{second}", number=4)
    log.got("11=A1|17=e3|150=F|32=20|31=410|14=50", number=5)
    log.got("11=A1|17=e3|150=F|32=20|31=410|14=50", number=6)
    fills = [(10, 90), (20, 70), (20, 50)]
    assert reports(imported(tmp_path, log)) == [
        "A1 new",
        *(f"A1 filled {shares} at 410.00 leaves {leaves}" for shares, leaves in fills),
    ]


def test_memory_does_not_grow_with_the_log(tmp_path):
    def peak(megabytes):
        with (tmp_path / "long.log").open("w") as file:
            file.write(story().text)
            file.writelines(Log().got("58=" + "x" * 10_000, "X") for _ in range(100 * megabytes))
        return peak_of_import(file.name)

    assert peak(12) < peak(2) + 1_000_000


@long
def test_a_message_that_is_kept_takes_about_a_kilobyte(tmp_path):
    def peak(orders):
        log = Log()
        for number in range(orders):
            log.order(f"A{number}")
            for _ in range(3):
                log.fill(f"A{number}", 10, more=f"|37=oA{number}|39=1|{BUY}|6=410.09|30=XNAS")
        (path := tmp_path / "day.log").write_text(log.text)
        return peak_of_import(str(path))

    assert peak(2000) - peak(1000) < 1000 * 5 * 1000


def peak_of_import(name):
    tracemalloc.start()
    try:
        import_logs([name], Wanted(None, [], Span(None, None)))
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
