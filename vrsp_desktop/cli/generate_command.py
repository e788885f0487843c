"""`vrsp generate`: a random day."""

from argparse import ArgumentParser, Namespace

from vrsp_desktop.cli.terminal import DONE, say

_COUNTS = {"sites": 30, "vehicles": 100, "freights": 40}
_CITY_COUNTS = _COUNTS | {"vehicles": 6}
_KINDS = (
    "a broker's day (the default); the same under the paper's rules; the same with drivers' hours,"
    " docks and outsourcing; or a firm's own vans at one depot"
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    for name, default in _COUNTS.items():
        city = f", or {_CITY_COUNTS[name]} in a city" if name == "vehicles" else ""
        add(f"--{name}", type=int, metavar="N", help=f"default: {default}{city}")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add("--kind", choices=("broker", "paper", "real", "city"), default="broker", help=_KINDS)
    add("-o", "--output", required=True, metavar="DAY", help="the file to write")


def run(args: Namespace) -> int:
    from vrsp_desktop.cli.summary import day_summary
    from vrsp_desktop.files.atomic import check_writable
    from vrsp_desktop.files.day_file import save
    from vrsp_desktop.generator import generate_day
    from vrsp_desktop.model.faults import Refusal, size_faults

    defaults = _CITY_COUNTS if args.kind == "city" else _COUNTS
    counts = {key: n if vars(args)[key] is None else vars(args)[key] for key, n in defaults.items()}
    if faults := list(size_faults(counts)):
        raise Refusal(*faults)
    check_writable(args.output)
    day = generate_day(
        **counts, seed=args.seed, rules="full" if args.kind == "broker" else args.kind
    )
    save(day, args.output)
    say(day_summary(day))
    return DONE
