"""The list of subcommands."""

from collections.abc import Callable
from typing import Annotated

import typer

from fixgw.cli import answering, checking, dictionary, importing, looking, serving, trading

app = typer.Typer(
    help="A FIX test exchange that knows the NBBO.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

PANELS: dict[str, list[Callable[..., None]]] = {
    "Run and test": [
        serving.serve,
        checking.check,
        checking.certify,
        importing.import_log,
        serving.replay,
        dictionary.dictionary,
    ],
    "Drive a running exchange": [answering.fill, answering.reply, *trading.COMMANDS],
    "Look into a running exchange": looking.COMMANDS,
}

for panel, commands in PANELS.items():
    for command in commands:
        # A word of an order may be a negative offset.
        settings = {"ignore_unknown_options": command is trading.order}
        name = command.__name__.rstrip("_").replace("_", "-")
        app.command(name, rich_help_panel=panel, context_settings=settings)(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"fixgw {version('fixgw')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass
