"""The `fixgw` command. Each subcommand imports what it needs, so that `--help` is quick."""

import gc
import importlib.machinery
import os
import sys
from pathlib import Path

from fixgw.errors import InputError


def main() -> None:
    gc.set_threshold(10_000)  # imports and orders make many objects, and little garbage
    sys.meta_path.insert(0, _OwnEngine())
    from fixgw.cli.app import app

    try:
        words = sys.argv[1:]
        if words[:1] == ["quote"] and words[3:4] == ["x"]:  # as a quote is printed: 10.00 x 10.05
            del words[3]
        app(words, prog_name="fixgw")
    except InputError as error:
        print(f"fixgw: {error}", file=sys.stderr)
        sys.exit(2)
    finally:
        try:
            sys.stdout.flush()
        except BrokenPipeError:  # as into `head`; Python would complain of it on the way out
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class _OwnEngine:
    """`engine` is a common name: take ours, which a wheel keeps inside this package."""

    def find_spec(
        self, name: str, path: object, target: object = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name != "engine":
            return None
        package = Path(__file__).parents[1]
        places = [str(package / "_private"), str(package.parent)]
        return importlib.machinery.PathFinder.find_spec(name, places)
