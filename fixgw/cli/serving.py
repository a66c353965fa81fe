"""`fixgw serve` and `fixgw replay`."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from fixgw.errors import InputError

if TYPE_CHECKING:
    from fixgw.inputs.config import Config
    from fixgw.inputs.quickfix_settings import Clients

PORT = 9878

ConfigFile = Annotated[Path | None, Option(metavar="FILE", help="An exchange file.")]
Host = Annotated[str, Option(help="The address to listen on.")]
Port = Annotated[
    int | None,
    Option(min=0, max=65535, help="The FIX port: --client's, or else 9878; 0 picks a free one."),
]
ClientFiles = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="Your QuickFIX initiator's settings: be the other end of them."),
]
StandardTags = Annotated[
    bool, Option("--standard-tags", help="Send only what the stock FIX dictionaries allow.")
]
Profile = Annotated[
    str | None, Option(metavar="cboe", help="FIX.4.2 order sessions are as strict as Cboe's ports.")
]
ControlPort = Annotated[int, Option(min=0, max=65535, help="The control API's port.")]
TlsCert = Annotated[Path | None, Option(metavar="FILE", help="A PEM certificate: FIX over TLS.")]
TlsKey = Annotated[Path | None, Option(metavar="FILE", help="Its key, if that is a separate file.")]
SweepWindow = Annotated[
    float | None, Option(min=0, max=60, help="Seconds within which an ISO's legs must arrive.")
]
ReadyFile = Annotated[
    Path | None, Option(metavar="FILE", help="Written with the two addresses once they answer.")
]


def serve(
    config: ConfigFile = None,
    firm: Annotated[
        list[str] | None, Option(metavar="COMPID", help="Let this SenderCompID log on too.")
    ] = None,
    any_firm: Annotated[
        bool, Option("--any-firm", help="A Logon with any CompIDs makes its session.")
    ] = False,
    client: ClientFiles = None,
    standard_tags: StandardTags = False,
    profile: Profile = None,
    # The firms that `certify` plays. They read the venue's own tags, whatever the OMS does.
    contra: Annotated[list[str] | None, Option(hidden=True)] = None,
    auto_fill: Annotated[
        bool, Option("--auto-fill", help="Acknowledge every order, and fill it whole.")
    ] = False,
    market: Annotated[
        list[str] | None,
        Option(metavar="AAPL=190,F=12", help="A market that moves and trades, from these prices."),
    ] = None,
    host: Host = "127.0.0.1",
    port: Port = None,
    control_port: ControlPort = 9879,
    state: Annotated[
        Path | None,
        Option(metavar="DIR", help="Keep everything here, so that it survives a restart."),
    ] = None,
    quotes: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="Away quotes: a file, - for standard input, random, or a fix:// address.",
        ),
    ] = None,
    speed: Annotated[
        str, Option(metavar="X|max", help="Times the file's own pace, or all of it at once.")
    ] = "1",
    start_at: Annotated[
        str | None,
        Option(
            metavar="10:30", help="Start the quote file at this New York time, with its quotes."
        ),
    ] = None,
    size_unit: Annotated[
        str | None, Option(metavar="shares|lots", help="What the quote file's sizes count.")
    ] = None,
    carry_side: Annotated[
        bool, Option("--carry-side", help="A quote row with one side keeps the other as it was.")
    ] = False,
    symbol: Annotated[
        list[str] | None, Option(metavar="ABC,XYZ", help="Take quotes for these symbols only.")
    ] = None,
    skip_bad_rows: Annotated[
        bool, Option("--skip-bad-rows", help="Count a quote file's bad rows, and go on.")
    ] = False,
    seed: Annotated[int, Option(help="The seed of --market and of --quotes random.")] = 1,
    ready_file: ReadyFile = None,
    fix_log: Annotated[
        Path | None, Option(metavar="FILE", help="Append every FIX message to this file.")
    ] = None,
    tls_cert: TlsCert = None,
    tls_key: TlsKey = None,
    token: Annotated[
        str | None,
        Option(
            envvar="FIXGW_TOKEN", help="The control API asks for this. Off loopback, one is made."
        ),
    ] = None,
    view_token: Annotated[
        str | None,
        Option(envvar="FIXGW_VIEW_TOKEN", help="A second token, which can only look."),
    ] = None,
    sweep_window: SweepWindow = None,
    log_json: Annotated[bool, Option("--log-json", help="Log one JSON object a line.")] = False,
) -> None:
    """Run the exchange until Ctrl-C."""
    signal.signal(signal.SIGHUP, signal.SIG_IGN)  # until there is a FIX log to reopen

    with _without("rich"):  # structlog would load it, for tracebacks that we print plain
        import structlog

    from fixgw.inputs.config import add_sessions, load_config, on_every_venue
    from fixgw.inputs.doubts import doubts
    from fixgw.server import logs

    logs.configure(json=log_json)
    clients = read_client_files(client, host, port, control_port, bool(tls_cert))
    exchange = load_config(
        config, firm or (), clients.sessions, standard_tags=standard_tags, profile=profile
    )
    add_sessions(exchange, on_every_venue(contra or ()))
    exchange.any_firm |= any_firm
    for doubt in doubts(exchange):
        structlog.get_logger().warning("check the exchange file", doubt=doubt)
    port, *more_ports = clients.ports
    exchange.auto_fill |= auto_fill
    if market:
        exchange.enliven()
    if sweep_window is not None:
        exchange.sweep_window = sweep_window

    from fixgw.feed.options import FeedOptions
    from fixgw.server import process

    def announce(fix_port: int, control_url: str, token: str | None, rulebook: str) -> None:
        address = addresses(host, fix_port, clients) + (" over TLS" if tls_cert else "")
        print(_banner(exchange, rulebook, address, control_url, clients.notes), flush=True)
        if token and not options.token:
            print(
                f"The control API's token: {token}\nThe console: {control_url}/#token={token}",
                flush=True,
            )

    for flag, given in ("--token", token), ("--view-token", view_token):
        if given and not (given.isascii() and given.isprintable() and " " not in given):
            raise InputError(f"{flag}: use printable ASCII, with no space")
    if view_token and view_token == token:
        raise InputError("--view-token: it must differ from --token")
    feed = FeedOptions(quotes, speed, tuple(symbol or ()), skip_bad_rows, seed, tuple(market or ()))
    feed = replace(feed, start_at=start_at, size_unit=size_unit, carry_side=carry_side)
    options = process.Options(
        host, port, control_port, state, ready_file, fix_log, tls_cert, tls_key, token, feed
    )
    options = replace(options, more_ports=tuple(more_ports), view_token=view_token)
    process.serve(exchange, options, announce)


def read_client_files(
    paths: list[Path] | None, host: str, port: int | None, control_port: int, tls: bool = False
) -> "Clients":
    """Its `ports` are those to listen on."""
    from fixgw.inputs.quickfix_settings import read_clients

    clients = read_clients(paths or (), host, ports=port is None, tls=tls)
    if control_port in clients.ports:
        raise InputError(
            f"--client: SocketConnectPort is {control_port}, which the control API has; "
            "move that with --control-port, and give the other commands its --url"
        )
    clients.ports = clients.ports or [PORT if port is None else port]
    return clients


def addresses(host: str, fix_port: int, clients: "Clients") -> str:
    return ", ".join(f"{host}:{port}" for port in (fix_port, *clients.ports[1:]))


def replay(
    folder: Annotated[Path, Argument(metavar="DIR", help="A folder written by serve --state.")],
    order: Annotated[str | None, Argument(help="Only this ClOrdID or OrderID.")] = None,
) -> None:
    """Print what happened, from a state folder."""
    from fixgw.store.replay import tell

    tell(folder, order, print)


def _banner(
    config: "Config", rulebook: str, fix_address: str, control_url: str, notes: list[str]
) -> str:
    """Where to connect and as whom. Firms with the same choices share their lines."""
    from fixgw.inputs.quickfix_settings import version_in_words

    choices: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    for session in config.session:
        targets, versions = choices.setdefault(session.firm, ({}, {}))
        venue = "" if session.comp_id == session.venue else f" ({session.venue})"
        targets[session.comp_id + venue] = versions[version_in_words(session.version)] = None
    groups: dict[tuple[str, str], list[str]] = {}
    for firm, (targets, versions) in choices.items():
        groups.setdefault((", ".join(targets), ", ".join(versions)), []).append(firm)
    lines = [f"fixgw is listening for FIX on {fix_address} ({rulebook} rulebook)"]
    for (comp_ids, begin_strings), firms in groups.items():
        lines += [
            f"  SenderCompID  {', '.join(firms)}",
            f"  TargetCompID  {comp_ids}",
            f"  BeginString   {begin_strings}",
        ]
    if any(session.profile for session in config.session):
        lines.append("  With the cboe profile, send SenderSubID(50), and TargetSubID(57)=TEST.")
    if config.any_firm:
        lines.append("  Any other CompIDs can log on too.")
    lines += (f"Note: {note}" for note in notes)
    return "\n".join([*lines, f"Console and control API: {control_url}", "Ctrl-C stops it."])


@contextmanager
def _without(package: str) -> Iterator[None]:
    """An optional import of it fails meanwhile. For rich, that saves a tenth of a start."""
    sys.modules.setdefault(package, None)  # type: ignore[arg-type]
    try:
        yield
    finally:
        if sys.modules[package] is None:
            del sys.modules[package]
