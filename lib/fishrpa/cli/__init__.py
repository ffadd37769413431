"""The `fishrpa` command. Each module here holds one subcommand and imports its work lazily."""

import argparse
import atexit
import gc
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from fishrpa.errors import BuildError, FishrpaError

COMMANDS = (
    *("build", "lab", "compare", "summary", "verify", "check", "init", "new", "update", "fit"),
    *("sweep", "uncertainty"),
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a subcommand. Exit status: 0 done, 1 a failed build or check, 2 bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")  # a Windows pipe would otherwise refuse λ
    parser = argparse.ArgumentParser(
        prog="fishrpa", description="Recovery potential assessments that can be rerun."
    )
    parser.add_argument("--version", action="version", version=version("fishrpa"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        module = import_module(f"{__name__}.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    arguments = parser.parse_args(argv)
    if argv is None:  # the process is ours, and not that of a program which calls this
        _start_quickly(arguments)
    try:
        return arguments.run(arguments)
    except (FishrpaError, OSError) as error:
        print(f"fishrpa: {error}", file=sys.stderr)
        return 1 if isinstance(error, BuildError) else 2
    except KeyboardInterrupt:
        print("fishrpa: interrupted; earlier output is unchanged.", file=sys.stderr)
        return 130


def _start_quickly(arguments: argparse.Namespace) -> None:
    """Skip packages that others load merely because they are installed, at a cost of seconds.

    xarray loads Dask, and jsonschema loads a parser of addresses that comes with JupyterLab.
    """
    unused = ["rfc3987_syntax"] + ([] if getattr(arguments, "scheduler", None) else ["dask"])
    sys.modules.update(dict.fromkeys(unused))  # type: ignore[arg-type]
    gc.set_threshold(100_000)  # imports make many objects and little garbage
    atexit.register(gc.freeze)  # and the system frees them faster than Python
