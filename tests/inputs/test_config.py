"""Reading the exchange file. tests/gateway/test_settings.py has what its settings do."""

import re

import pytest

from fixgw.errors import InputError
from fixgw.inputs.config import load_config
from fixgw.inputs.doubts import doubts
from tests.support.commands import fixgw

SESSION = '[[session]]\nfirm = "ACME"\nvenue = "EDGA"\n'


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('rulebok = "prior"', ["rulebok", "did you mean rulebook?"]),
        ('rulebook = "new"\nday_ends = "noon"', ["rulebook", "'new'", "prior", "day_ends", "noon"]),
        ('day_ends = "regular"\nrulebook = prior', ["not TOML", "line 2"]),
        ('symbols = "ABC"', ["symbols", "list"]),
        ('[fees.EDGA]\nremove = "free"', ["fees", "remove", "free", "rebate"]),
        (SESSION + SESSION + "colour = 1", ["session 2", "colour"]),
        (SESSION + SESSION, ["ACME", "twice"]),
        ('[[session]]\nvenue = "NYSE"', ["session 1", "firm", "required", "NYSE", "BZX"]),
        (SESSION + 'version = "FIX.5.0"\nstrict_tags = "maybe"', ["FIX.5.0", "strict_tags"]),
        ('[session]\nfirm = "ACME"\nvenue = "EDGA"', ["session", "list"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_mistake_names_the_file_and_the_key(tmp_path, text, named):
    with pytest.raises(InputError) as error:
        read(tmp_path, text)
    (line,) = str(error.value).splitlines()
    assert all(words in line for words in ["mine.toml", *named]), line


def test_a_mistake_ends_the_start_with_one_line(tmp_path):
    (tmp_path / "mine.toml").write_text('rulebok = "prior"')
    done = fixgw("serve", "--port=0", "--control-port=0", "--config=mine.toml", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    (line,) = done.stderr.splitlines()
    assert "mine.toml" in line and "did you mean rulebook?" in line


def test_a_file_saved_by_windows_is_read_and_firm_adds_to_its_sessions(start, tmp_path):
    text = '[[Session]]\r\nFirm = "ACME"\r\nVenue = "bzx"\r\n'
    (file := tmp_path / "exchange.toml").write_bytes(text.encode("utf-16"))
    exchange = start(file, "--firm=GUEST")
    sessions = [(s["firm"], s["comp_id"], s["version"]) for s in exchange.sessions()]
    assert sessions[0] == ("ACME", "BATS", "FIX.4.2")
    assert [firm for firm, _, _ in sessions[1:]] == ["GUEST"] * 12


def read(folder, text, firms=()):
    (path := folder / "mine.toml").write_text(text)
    return load_config(path, firms)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("auto_fill = FALSE", "write false"),
        ("linked = yes", "write true"),
        ("house_firm = None", "leave it out"),
        ("sweep_window = .5", "0.5"),
        ("rulebook = prior", "straight quotes"),
        ("linked =\N{NO-BREAK SPACE}true", "no-break space"),
        ("rulebook: prior", "key = value"),
        ("[limits]\nsessions = 1,000", "without commas"),
        ("[DEFAULT]\nBeginString=FIX.4.2", "--client"),
        (SESSION + 'BeginString = "FIX.4.4"', "`version`"),
        (SESSION + 'sender_comp_id = "A"', "`firm`"),
        (SESSION + "linked = true", "move it above"),
        ('[limits]\nsymbols = ["ABC"]', "move it above"),
        ("[round_lots]\nsweep_window = 1", "move it above"),
        ('[fees.BZX]\nremove = 0\nrebate = 0\nclock = "wall"', "move it above"),
        ('firm = "ACME"', "under [[session]]"),
        ("open_orders = 5", "under [limits]"),
        ("a." * 100_000 + "a = 1", "line 1: a key is past the limit of 20 parts"),
        ("# it's\n[" + '"a" . ' * 100_000 + "a]", "line 2: a key is past the limit of 20 parts"),
        ("sweep_window = 1e" + "9" * 30, "out of range"),
        ('[[reply]]\nthen = "accept' + ", fill 1" * 10_000 + '"', "limit of 10,000"),
        ("a = " + "[{a = " * 100_000, "limit of 20 levels"),
        ("sweep_window = 0." + "1" * 100_000, "limit of 1,000 characters"),
    ],
    ids=lambda value: value[-16:],
)
def test_a_mistake_gets_its_own_advice(tmp_path, text, advice):
    with pytest.raises(InputError, match=re.escape(advice)):
        read(tmp_path, text)


def test_texts_and_comments_count_toward_no_limit(tmp_path):
    odd = "a." * 30 + "[" * 30
    tables = "[round_lots]\nCLOCK = 10\nBRK.B = 1\n[limits]\nsymbols = 5\n"
    config = read(tmp_path, f'# {odd}\n{tables}{SESSION}password = "\\"{odd}"')
    assert config.session[0].password.get_secret_value() == f'"{odd}'
    assert (config.round_lots, config.limits.symbols) == ({"CLOCK": 10, "BRK.B": 1}, 5)


COPY = '[[session]]\nfirm = "RISK"\nvenue = "EDGA"\nrole = "drop_copy"\ncopies = ["GUEST"]\n'


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (SESSION + COPY, "'GUEST'"),
        (SESSION.replace("ACME", "GUEST").replace("EDGA", "BZX") + COPY, "'GUEST'"),
        ('[[reply]]\nfirm = "BROKR1"\nthen = "fill"', "'BROKR1'"),
        ('symbols = ["IBM MSFT"]', "'IBM MSFT'"),
        ('symbols = ["IBM."]', "'IBM.'"),
        ('symbols = ["IBM; MSFT"]', "'IBM; MSFT'"),
        ('symbols = ["IBM"]\n[round_lots]\nIMB = 10', "'IMB'"),
        ("[fees.BYX]\nremove = 0\nrebate = -0.2", "rebate = -0.2"),
    ],
)
def test_a_value_that_is_hardly_meant_is_named(tmp_path, text, named):
    (doubt,) = doubts(read(tmp_path, text))
    assert named in doubt


def test_sound_values_raise_no_doubt(tmp_path):
    head = 'symbols = ["BRK B", "BAC PR A"]\n[fees.BZX]\nremove = 0.003\nrebate = -0.002\n'
    assert doubts(read(tmp_path, head + COPY, ["GUEST"])) == []
    assert doubts(read(tmp_path, "any_firm = true\n" + COPY)) == []


def test_a_drop_copy_of_the_control_api_s_orders_raises_no_doubt(tmp_path):
    assert doubts(read(tmp_path, COPY.replace("GUEST", "CONTRA"))) == []


@pytest.mark.parametrize("count", ["5", " 5"])
def test_a_limit_may_be_written_as_text(tmp_path, count):
    assert read(tmp_path, f'[limits]\nsymbols = "{count}"').limits.symbols == 5


def test_true_is_not_one_day_to_keep(tmp_path):
    with pytest.raises(InputError, match=r"keep_days: .* should be a whole number"):
        read(tmp_path, "keep_days = true")
    with pytest.raises(InputError, match="max_order_size: True should be a whole number"):
        read(tmp_path, 'session = [{firm = "A", venue = "BZX", max_order_size = true}]')


def test_too_many_sessions_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("fixgw.inputs.config.MOST_SESSIONS", 12)
    with pytest.raises(InputError, match="13 sessions are past the limit of 12"):
        read(tmp_path, SESSION, ["GUEST"])
    with pytest.raises(
        InputError, match=r"mine\.toml: session: there are 13, past the limit of 12"
    ):
        read(tmp_path, SESSION * 13)
