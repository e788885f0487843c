"""`vrsp route-map`: the child process that answers questions about a prepared map's roads."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none: it works in the current folder."""


def run(args: Namespace) -> int:
    from vrsp_desktop.geo.roads.valhalla_worker import main

    return main()
