"""`fixgw dictionary`."""

from collections.abc import Sequence
from typing import Annotated

from typer import Argument

from fixgw.errors import InputError


def dictionary(
    version: Annotated[
        str, Argument(help="FIX.4.2, FIX.4.4, FIX.5.0SP2, or FIXT.1.1 for its session messages.")
    ] = "FIX.4.2",
) -> None:
    """Print the venue's QuickFIX data dictionary."""
    from fixgw.fix.dictionary import DICTIONARIES, dictionary_xml

    print(dictionary_xml(_one_of(DICTIONARIES, version)).rstrip())


def fix_version(text: str) -> str:
    from fixgw.fix.layouts import VERSIONS

    return _one_of(VERSIONS, text)


def _one_of(names: Sequence[str], text: str) -> str:
    if text.upper() not in names:
        raise InputError(f"{text} is not spoken here; use {' or '.join(names)}")
    return text.upper()
