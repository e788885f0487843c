"""`vrsp generate`: a random day."""

from argparse import ArgumentParser, Namespace

from vrsp_desktop.cli.terminal import DONE, say


def add_arguments(parser: ArgumentParser) -> None:
    for name, default in (("sites", 30), ("vehicles", 100), ("freights", 40), ("seed", 0)):
        parser.add_argument(
            f"--{name}", type=int, default=default, metavar="N", help=f"default: {default}"
        )
    parser.add_argument("-o", "--output", required=True, metavar="DAY", help="the file to write")


def run(args: Namespace) -> int:
    from vrsp_desktop.cli.summary import day_summary
    from vrsp_desktop.files.atomic import check_writable
    from vrsp_desktop.files.day_file import save
    from vrsp_desktop.generator import generate_day
    from vrsp_desktop.model.faults import Refusal, size_faults

    if faults := list(size_faults(vars(args))):
        raise Refusal(*faults)
    check_writable(args.output)
    day = generate_day(args.sites, args.vehicles, args.freights, args.seed)
    save(day, args.output)
    say(day_summary(day))
    return DONE
