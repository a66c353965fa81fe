"""`fixgw check` on scenarios that cannot be read: nothing is played, and the cause is named."""

from contextlib import chdir

import pytest

from fixgw.errors import InputError
from fixgw.scenarios import wording
from fixgw.scenarios.loader import find_scenarios
from fixgw.scenarios.terminal import Terminal
from tests.support.commands import fixgw
from tests.support.long import long

OPENING = "steps:\n  - order: ACME B1 buy 100 at 10.00\n"


def complaint(folder, *names):
    with chdir(folder), pytest.raises(InputError) as error:
        find_scenarios(names)
    (line,) = str(error.value).splitlines()
    return line


def test_a_scenario_copied_from_a_web_page_is_read_with_its_own_line_numbers(tmp_path):
    copied = f"```yaml\n{OPENING}```\n".replace(" ", "\N{NO-BREAK SPACE}")
    (path := tmp_path / "copied.yaml").write_text(copied, "utf-8")
    (scenario,) = find_scenarios([str(path)])
    assert [(step.line, step.text) for step in scenario.steps] == [
        (3, "order ACME B1 buy 100 at 10.00")
    ]


def test_a_bad_setting_ends_the_command_with_one_line(tmp_path):
    (tmp_path / "bad.yaml").write_text("exchange: {rulebook: new}\n" + OPENING)
    done = fixgw("check", "bad.yaml", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    (line,) = done.stderr.splitlines()
    assert line.startswith("fixgw: bad.yaml: exchange: rulebook")


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("qoute: 10.00 x 10.05", "did you mean quote?"),
        ("quote: 10.00 10.05", "10.00 x 10.05"),
        ("quote: ten x 10.05", "'ten' is not a number"),
        ("phase: lunch", "'lunch'"),
        ("order: buy 100 at 10.00", "firm, name, order"),
        ("order: ACME B2 buy 100 at 10.00 hiden", "did you mean hidden?"),
        ("order: ACME B1 buy 100 at 10.00", "two orders are called B1"),
        ("cancel: B2", "B2"),
        ("{cancel: B1, expect: B1 canceld}", "did you mean cancelled?"),
        ("{cancel: B1, expect: B1 Colour=red}", "Colour"),
        ("{cancel: B1, phase: closed}", "exactly one"),
        ("order: ACME: B2", "not YAML"),
    ],
)
def test_a_bad_step_names_the_file_the_line_and_the_cause(tmp_path, step, cause):
    (tmp_path / "bad.yaml").write_text(f"{OPENING}  - {step}\n")
    line = complaint(tmp_path, "example-1", "bad.yaml")
    assert "bad.yaml, line 3: " in line
    assert cause in line


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("title: No steps", "steps"),
        ("venue: NYSE\n" + OPENING, "NYSE"),
        (OPENING + "    order: ACME B2 buy 100 at 10.00", "line 3"),
    ],
)
def test_a_bad_file_is_named(tmp_path, text, cause):
    (tmp_path / "bad.yaml").write_text(text)
    line = complaint(tmp_path, "bad.yaml")
    assert "bad.yaml" in line
    assert cause in line


@pytest.mark.parametrize(("name", "cause"), [("absent.yaml", "no such file"), (".", "no .yaml")])
def test_nothing_to_play_is_an_error(tmp_path, name, cause):
    assert cause in complaint(tmp_path, name)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("title: x\nvenue: NYSE\nsteps:\n  - phase: closed", 2),
        ("steps:\n  - phase: closed\n  - reset", 3),
        ("steps:\n  - order: A/B B1 buy 100 at 10.00", 2),
        ("steps:\n  - order: A B1 buy 100 at 10.00\n    expect:\n      - B1 bogus", 4),
    ],
)
def test_a_bad_scenario_names_its_line(tmp_path, text, line):
    (tmp_path / "bad.yaml").write_text(text)
    assert f"bad.yaml, line {line}: " in complaint(tmp_path, "bad.yaml")


def loaded(folder, text):
    (path := folder / "good.yaml").write_text(text)
    return find_scenarios([str(path)])[0]


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("order: ACME B2 buy 100 shs at 10.00", "'shs' is no symbol"),
        ("order: ACME B2 buy 100 Limit at 10.00", "'limit' is no symbol"),
        ("mass_cancel: ACME everything", "'everything' is no symbol"),
        ("order: ACME B2 buy 100 hiden at 10.00", "'hiden' is no symbol"),
        ("order: ACME B2 buy 100 ico at 10.00", "'ico' is no symbol"),
        ("order: ACME B2 buy 100 shares, at 10.00", "'shares,' is no symbol"),
        ("{order: ACME B2 buy 100 shares at 10.00, expect: B2 rejected}", "'shares' is no symbol"),
        ("mass_cancel: ACME all orders", "'all orders' is no symbol"),
        ("quote: nbbo 10.00 x 10.05", "'nbbo' is no symbol"),
        ("sweep: [ACME B2 buy 100 lots at 10.00 iso on BZX]", "'lots' is no symbol"),
        ("order: ACME B2 buy 100 at 10.00 at 10.01", "`at` is given twice"),
        ("order: ACME B2 buy 100 at 10.00 1=A Account=B", "Account(1) is given twice"),
        ("replace: B1 200 300", "the quantity is given twice"),
        ("mass_cancel: ACME buy sell", "the side is given twice"),
        ("fault: ACME drop_outbound count=1 count=2", "'count' is given twice"),
        ("{status: B1, expect: B1 leaves 1 leaves 100}", "`leaves` is given twice"),
        ("{status: B1, expect: B1 leaves 1 151=100}", "LeavesQty(151) is given twice"),
        ("{status: B1, expect: B1 hidden displayed 10.00}", "`displayed` is given twice"),
        ("{status: B1, expect: B1 added removed}", "given twice"),
        ("book: {bids: B1 50 leaves 100}", "`leaves` is given twice"),
        ("phase: open", "early, pre_open, regular, post_close, closed"),
        ("verdict: B1 non-compliant", "compliant, violation, unverifiable"),
        ("expect: B1 new", "put a space in place of its dash"),
        ("{book: , bids: B1}", "belongs under `book:`"),
    ],
)
def test_a_slip_is_not_read_as_something_else(tmp_path, step, cause):
    test_a_bad_step_names_the_file_the_line_and_the_cause(tmp_path, step, cause)


@pytest.mark.parametrize(
    ("head", "later"),
    [
        ("symbol: XYZ\n", ""),
        ("exchange: {symbols: [XYZ]}\n", ""),
        ("", "  - order: ACME B2 buy 100 XYZ at 10.00\n"),
        ("", "  - quote: xyz 10.00 x 10.05\n"),
    ],
)
def test_a_symbol_of_the_scenario_may_be_in_small_letters(tmp_path, head, later):
    text = f"{head}steps:\n  - order: ACME B1 buy 100 xyz at 10.00\n{later}"
    scenario = loaded(tmp_path, text)
    assert (scenario.steps[0].action.tags[55], scenario.doubts) == ("XYZ", ())


@pytest.mark.parametrize(
    ("step", "word"),
    [
        ("order: ACME B2 buy 100 xyz at 10.00", "xyz"),
        ("order: ACME B2 buy 100 Dell at 10.00", "dell"),
        ("order: ACME B2 buy 100 brk.b at 10.00", "brk.b"),
        ("{order: ACME B2 buy 100 nosuch at 10.00, expect: B2 rejected}", "nosuch"),
        ("quote: msft 10.00 x 10.05", "msft"),
        ("mass_cancel: ACME cat buy", "cat"),
    ],
)
def test_a_ticker_in_small_letters_is_taken_with_a_note(tmp_path, step, word):
    """The first release took symbols in any case, and its scenarios must still open."""
    (doubt,) = loaded(tmp_path, f"{OPENING}  - {step}\n").doubts
    assert doubt.startswith(f"line 3: '{word}' is taken for a symbol")


def test_doubts_are_shown_before_the_scenario(tmp_path, capsys):
    Terminal(quiet=True).begin(loaded(tmp_path, f"symbol: XYZ.\n{OPENING}"))
    assert "good.yaml: symbol: 'XYZ.' is read with its last dot" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "line", "advice"),
    [
        ("title: Case 1: a slide\n" + OPENING, 1, "put all of it in quotes"),
        (OPENING + "    note: @desk asked", 3, "put all of it in quotes"),
        (OPENING + "  expect: B1 new", 3, "indent it by 4 spaces, to stand under `order`"),
        (OPENING + "      expect: B1 new", 3, "indent it by 4 spaces"),
        (OPENING + "expect: B1 new", 3, "belongs in a step"),
        (OPENING + " - cancel: B1", 3, "line this dash up"),
        (OPENING + "  -cancel: B1", 3, "a plain dash and a space"),
        (OPENING + "  - cancel B1\n    expect: B1 cancelled", 3, "a colon and a space"),
        (OPENING + "    expect B1 new\n  - cancel: B1\n", 3, "a colon and a space"),
        ('title: "A slide\n' + OPENING, 1, "never closed"),
        (OPENING + "    expect: [B1 new\n  - cancel: B1", 3, "is not closed"),
        (OPENING + "---\n" + OPENING, 3, "one scenario"),
        ("- cancel: B1", 1, "`steps:`"),
    ],
)
def test_bad_yaml_gets_advice(tmp_path, text, line, advice):
    (tmp_path / "bad.yaml").write_text(text)
    said = complaint(tmp_path, "bad.yaml")
    assert f"line {line}: " in said
    assert advice in said


def test_ten_thousand_steps_are_read(tmp_path):
    steps = "".join(f"  - order: ACME B{n} buy 100 at 10.00\n" for n in range(10_000))
    last = loaded(tmp_path, f"steps:\n{steps}").steps[-1]
    assert (last.line, last.action.label) == (10_001, "B9999")


@pytest.mark.parametrize(
    ("step", "limit"),
    [
        ("quote: 10.00" + " " * 200_000 + "y", "10,000 characters"),
        ("sweep: [ACME B2 buy" + " " * 200_000 + "y]", "10,000 characters"),
        ("order: ACME B2 buy 100" + " day" * 300, "1,000 characters"),
        ("[" * 200_000, "20 levels"),
        ("- " * 200_000, "20 levels"),
        ("[" + "a," * 100 + "]", "100 values"),
        ("cancel: B1\n  - cancel: B1", "2 steps"),
    ],
    ids=lambda value: value[:14],
)
def test_a_refusal_names_its_limit(tmp_path, monkeypatch, step, limit):
    monkeypatch.setattr("fixgw.scenarios.yamlfile.MOST_VALUES", 100)
    monkeypatch.setattr("fixgw.scenarios.reader.MOST_STEPS", 2)
    (tmp_path / "bad.yaml").write_text(f"{OPENING}  - {step}\n")
    assert f"limit of {limit}" in complaint(tmp_path, "bad.yaml")


@long
def test_a_doubtful_setting_is_named_and_the_scenario_plays(tmp_path):
    settings = "exchange: {fees: {BZX: {remove: 30, rebate: 0.002}}}\n"
    (tmp_path / "mils.yaml").write_text(settings + OPENING)
    done = fixgw("check", "mils.yaml", cwd=tmp_path)
    assert done.returncode == 0
    assert "remove = 30 is read as dollars a share" in done.stdout


def test_a_value_read_off_an_order_goes_to_the_word_before_it():
    words = "A B2 buy B1.unfilled at 10 stop B1.ranked minimum B1.filled 111=B1.filled"
    assert wording.VERBS["order"](words, "ABC").derived == {
        38: ("B1", "unfilled"),
        99: ("B1", "ranked"),
        110: ("B1", "filled"),
        111: ("B1", "filled"),
    }
