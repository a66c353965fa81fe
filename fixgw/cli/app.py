"""The list of subcommands."""

from collections.abc import Callable

import typer

from fixgw.cli import checking, serving, trading

app = typer.Typer(
    help="A FIX test exchange that knows the NBBO.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

PANELS: dict[str, list[Callable[..., None]]] = {
    "Run and test": [serving.serve, checking.check, serving.dictionary],
    "Drive a running exchange": trading.COMMANDS,
}

for panel, commands in PANELS.items():
    for command in commands:
        app.command(rich_help_panel=panel)(command)
