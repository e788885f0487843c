"""`vrsp prepare-map`: the child process that indexes an extract's streets and addresses."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none: it works in the current folder."""


def run(args: Namespace) -> int:
    from vrsp_desktop.geo.maps.indexing import main

    return main()
