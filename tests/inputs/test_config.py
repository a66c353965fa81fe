"""Reading the exchange file. tests/gateway/test_settings.py has what its settings do."""

import pytest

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
    (tmp_path / "mine.toml").write_text(text)
    done = fixgw("serve", "--port=0", "--control-port=0", "--config=mine.toml", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    (line,) = done.stderr.splitlines()
    assert all(words in line for words in ["mine.toml", *named]), line


def test_a_file_saved_by_windows_is_read_and_firm_adds_to_its_sessions(start, tmp_path):
    text = '[[Session]]\r\nFirm = "ACME"\r\nVenue = "bzx"\r\n'
    (file := tmp_path / "exchange.toml").write_bytes(text.encode("utf-16"))
    exchange = start(file, "--firm=GUEST")
    sessions = [(s["firm"], s["comp_id"], s["version"]) for s in exchange.sessions()]
    assert sessions[0] == ("ACME", "BATS", "FIX.4.2")
    assert [firm for firm, _, _ in sessions[1:]] == ["GUEST"] * 12
