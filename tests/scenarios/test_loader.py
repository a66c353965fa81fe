"""`fixgw check` on scenarios that cannot be read: nothing is played, and the cause is named."""

from contextlib import chdir

import pytest

from fixgw.errors import InputError
from fixgw.scenarios.loader import find_scenarios
from tests.support.commands import fixgw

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
