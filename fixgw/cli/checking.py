"""`fixgw check` and `fixgw certify`."""

import secrets
import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from fixgw.cli import serving
from fixgw.cli.dictionary import fix_version
from fixgw.errors import InputError

if TYPE_CHECKING:
    from fixgw.inputs.config import SessionConfig
    from fixgw.scenarios.results import Result
    from fixgw.scenarios.terminal import Terminal

TIMEOUT = 120

Junit = Annotated[Path | None, Option(metavar="FILE", help="Write JUnit XML here.")]
Html = Annotated[Path | None, Option(metavar="FILE", help="Write the HTML report here.")]


def check(
    scenarios: Annotated[
        list[str] | None,
        Argument(
            metavar="SCENARIO", help="Files, folders, or bundled: features, iso, orders, example-6."
        ),
    ] = None,
    version: Annotated[str, Option("--fix", help="FIX.4.2, FIX.4.4 or FIX.5.0SP2.")] = "FIX.4.2",
    quiet: Annotated[
        bool, Option("--quiet", "-q", help="Show the steps only of what fails.")
    ] = False,
    junit: Junit = None,
    html: Html = None,
) -> None:
    """Play scenarios over real FIX; with none, the filings' examples."""
    from fixgw.scenarios.check import check
    from fixgw.scenarios.loader import BUNDLED, find_scenarios
    from fixgw.scenarios.results import Result
    from fixgw.scenarios.terminal import Terminal

    terminal, version = Terminal(quiet), fix_version(version)
    results = [Result(each) for each in find_scenarios(scenarios or [str(BUNDLED / "filings")])]
    with _reported("Scenario check", {"Protocol": version}, results, terminal, junit, html):
        check(results, version, terminal)


def certify(
    suite: Annotated[
        list[str],
        Option(
            help="router, iso, session, orders, or a file or folder of your own; may be repeated."
        ),
    ],
    firm: Annotated[
        str | None,
        Option(metavar="COMPID", help="The OMS's SenderCompID: --client's, or else BROKER1."),
    ] = None,
    venue: Annotated[
        str | None, Option(help="BZX, BYX, EDGA or EDGX; by default --client's.")
    ] = None,
    client: serving.ClientFiles = None,
    standard_tags: serving.StandardTags = False,
    profile: serving.Profile = None,
    case: Annotated[
        list[str] | None, Option(help="Only this case, or pattern; may be repeated.")
    ] = None,
    symbol: Annotated[str | None, Option(help="A symbol that the OMS knows, for ABC.")] = None,
    list_cases: Annotated[bool, Option("--list", help="Show the cases, and stop.")] = False,
    timeout: Annotated[float, Option(min=0.1, help="Seconds to wait for each message.")] = TIMEOUT,
    retries: Annotated[int, Option(min=0, help="Further tries of a case that fails.")] = 0,
    rounds: Annotated[
        int | None,
        Option(min=1, max=100_000, help="The router suite's rounds in all; 60 by default."),
    ] = None,
    seed: Annotated[int | None, Option(min=0, help="The seed of its first round.")] = None,
    upstream: Annotated[
        str | None,
        Option(
            metavar="fix://CLIENT@HOST:PORT/OMS",
            help="Send the parents to the OMS's own client port.",
        ),
    ] = None,
    quiet_time: Annotated[
        float | None,
        Option(min=0.1, max=3600, help="Seconds of quiet that end a round; 1.5 by default."),
    ] = None,
    sweep_window: serving.SweepWindow = None,
    build: Annotated[str | None, Option(help="The OMS's build, for the report.")] = None,
    tester: Annotated[str | None, Option(help="Who runs the test, for the report.")] = None,
    junit: Junit = None,
    html: Html = None,
    config: serving.ConfigFile = None,
    host: serving.Host = "127.0.0.1",
    port: serving.Port = None,
    control_port: serving.ControlPort = 9879,
    ready_file: serving.ReadyFile = None,
) -> None:
    """Run an exchange, and judge your OMS's orders and session handling."""
    from fixgw.certify import run, scope
    from fixgw.certify.router import cases as router
    from fixgw.certify.router.pacing import QUIET_SECONDS
    from fixgw.client import RunningExchange
    from fixgw.feed.fix_address import parse_address
    from fixgw.fix.addressing import COMP_IDS
    from fixgw.inputs.config import load_config
    from fixgw.inputs.doubts import doubts
    from fixgw.scenarios.results import Result
    from fixgw.scenarios.terminal import Terminal
    from fixgw.server import sockets

    clients = serving.read_client_files(client, host, port, control_port)
    configured = load_config(config, profile=profile)
    offered = [configured.session_for(each) for each in clients.sessions]
    firm, usual_venue = _under_test(firm, offered)
    if (venue := (venue or usual_venue).upper()) not in COMP_IDS:
        raise InputError(f"--venue {venue}: use {', '.join(COMP_IDS)}")
    of_router = {"rounds": rounds, "seed": seed, "upstream": upstream, "quiet-time": quiet_time}
    for flag, value in of_router.items():
        if value is not None and router.SUITE not in suite:
            raise InputError(f"--{flag} needs --suite router")
    address = None if upstream is None else parse_address(upstream, "--upstream")
    terminal, cases = Terminal(), run.find_cases(suite, venue, case or [], symbol, bool(address))
    if list_cases:
        for each in cases:
            terminal.say((f"{each.name:32} ", "bold"), each.title)
        return

    if config:
        run.check_config(config, cases)
    names = "-".join(Path(name).stem for name in suite)
    junit, html = junit or Path(f"{firm}-{names}.xml"), html or Path(f"{firm}-{names}.html")
    contras = sorted({run.contra(name) for each in cases for name in each.firms - set(each.oms)})
    if config:
        for doubt in doubts(load_config(config, [firm, *contras], clients.sessions)):
            terminal.say((f"Note: {config}: {doubt}", "yellow"))
    flags = {"host": host, "port": port, "control-port": control_port}
    arguments = [f"--{flag}={value}" for flag, value in flags.items() if value is not None]
    arguments += [f"--client={path}" for path in client or ()] + ["--standard-tags"] * standard_tags
    arguments += [f"--profile={profile}"] if profile else []
    arguments += [] if sweep_window is None else [f"--sweep-window={sweep_window}"]
    arguments += [f"--firm={firm}", *(f"--contra={name}" for name in contras)]
    seed = secrets.randbelow(10**6) if seed is None else seed
    results = [Result(each) for each in router.deal(cases, rounds or router.ROUNDS, seed)]
    unplayed = (rounds or router.ROUNDS) < sum(bool(router.route_of(each)) for each in cases)
    picked = " (picked cases only)" if case or unplayed else ""
    facts = {"Firm": firm, "OMS build": build or "not given", "Tester": tester or "not given"}
    facts["Suite"] = ", ".join(suite) + picked
    if router.SUITE in suite:
        facts["Seed"] = str(seed)
    given = {
        "venue": venue != "EDGA" and venue,
        "client": " --client ".join(path.name for path in client or ()),
        "profile": profile,
        "symbol": symbol,
        "case": " --case ".join(case or ()),
        "rounds": rounds not in (None, router.ROUNDS) and rounds,
        "upstream": address and f"{address.sender} to {address.target} by {address.version}",
        "quiet-time": quiet_time,
        "sweep-window": sweep_window is not None and str(sweep_window),
        "timeout": timeout != TIMEOUT and timeout,
        "retries": retries,
    }
    settings = [f"--{flag} {value}" for flag, value in given.items() if value]
    settings += ["--standard-tags"] * standard_tags
    settings += scope.changed_settings(load_config(config)) if config else ()
    facts["Settings"] = "; ".join(settings) or "all at their defaults"
    scopes = scope.scopes(suite, bool(address))
    if ready_file:
        sockets.clear_ready_file(ready_file)
    with (
        _reported(f"OMS certification: {firm}", facts, results, terminal, junit, html, scopes),
        RunningExchange(config, arguments, free_port=False) as exchange,
    ):
        where = serving.addresses(host, exchange.fix_port, clients)
        terminal.say(f"Connect {firm} to {where}. Console and control API: {exchange.url}")
        for note in clients.notes:
            terminal.say(f"Note: {note}")
        if exchange.token:
            terminal.say(f"The control API's token: {exchange.token}")
        if router.SUITE in suite:
            terminal.say(f"The first round's seed is {seed}.")
        terminal.say()
        if ready_file:
            sockets.write_ready_file(ready_file, exchange.fix_port, exchange.url, exchange.token)
        terms = run.Terms(firm, timeout, retries, quiet_time or QUIET_SECONDS, address)
        certification = run.Certification(exchange, terms, terminal)
        try:
            certification.run(results)
        finally:
            facts["Sessions"] = certification.observer.in_words()
            if certification.isos == 0:
                facts["ISO handling"] = "not shown: no ISO was sent"


def _under_test(firm: str | None, offered: "list[SessionConfig]") -> tuple[str, str]:
    """The OMS's firm, and its venue unless one is given, from the sessions of --client."""
    firms = list(dict.fromkeys(each.firm for each in offered))
    if firms and firm not in firms and (firm is not None or len(firms) > 1):
        raise InputError(f"--client has sessions of {', '.join(firms)}; name one with --firm")
    firm = next(iter(firms), "BROKER1") if firm is None else firm
    venues = [each.venue for each in offered if each.firm == firm]
    return firm, venues[0] if venues and "EDGA" not in venues else "EDGA"


@contextmanager
def _reported(
    title: str,
    facts: dict[str, str],
    results: "list[Result]",
    terminal: "Terminal",
    junit: Path | None,
    html: Path | None,
    scopes: Sequence[tuple[str, str, str]] = (),
) -> Iterator[None]:
    """Ends the command with its verdict. A run that is cut short still writes its reports."""
    for path in filter(None, (junit, html)):
        _write(path, None)  # better to fail now than after the run
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    facts["Started"] = f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC"
    error = None
    try:
        yield
    except KeyboardInterrupt:
        terminal.say()
    except InputError as raised:
        if not any(result.steps for result in results):
            raise
        error = raised
    if junit:
        from fixgw.reporting.html import made_by
        from fixgw.reporting.junit import junit_xml

        _write(junit, junit_xml(title, results, facts | made_by() if scopes else None))
    if html:
        from fixgw.reporting.html import html_report

        _write(html, html_report(title, facts, results, scopes))
    if junit or html:
        terminal.say(f"Written: {', '.join(map(str, filter(None, (html, junit))))}")
    terminal.summary(results)
    raise error or Exit(0 if all(result.acceptable for result in results) else 1)


def _write(path: Path, text: str | None) -> None:
    """With no text, only see that it could be written."""
    try:
        existed = path.exists()
        with path.open("a" if text is None else "w", encoding="utf-8") as file:
            file.write(text or "")
        if text is None and not existed:
            path.unlink()
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
