"""The `fixgw` command. Each subcommand imports what it needs, so that `--help` is quick."""

import importlib.machinery
import sys
from pathlib import Path

from fixgw.errors import InputError


def main() -> None:
    sys.meta_path.insert(0, _OwnEngine())
    from fixgw.cli.app import app

    try:
        app(prog_name="fixgw")
    except InputError as error:
        print(f"fixgw: {error}", file=sys.stderr)
        sys.exit(2)


class _OwnEngine:
    """`engine` is a common name: take the one beside this package, wherever the user's is."""

    def find_spec(
        self, name: str, path: object, target: object = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name != "engine":
            return None
        return importlib.machinery.PathFinder.find_spec(name, [str(Path(__file__).parents[2])])
