"""`vrsp compile-kernels`: fill the optimiser's disk cache, away from the window's process."""

from argparse import ArgumentParser, Namespace

from vrsp_desktop.cli.terminal import DONE


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--backwards", action="store_true")


def run(args: Namespace) -> int:
    from vrsp_desktop.solver.warmup import compile_here

    compile_here(backwards=args.backwards)
    return DONE
