"""`fixgw dictionary`."""

from typing import Annotated

from typer import Argument

from fixgw.errors import InputError


def dictionary(
    version: Annotated[str, Argument(help="FIX.4.2 or FIX.4.4.")] = "FIX.4.2",
) -> None:
    """Print the venue's QuickFIX data dictionary."""
    from fixgw.fix.dictionary import dictionary_xml

    print(dictionary_xml(fix_version(version)).rstrip())


def fix_version(text: str) -> str:
    from fixgw.fix.layouts import VERSIONS

    if text.upper() not in VERSIONS:
        raise InputError(f"{text} is not spoken here; use {' or '.join(VERSIONS)}")
    return text.upper()
