"""`vrsp check`: the faults of a day, and the rules that its plan breaks."""

from argparse import ArgumentParser, Namespace

from vrsp_desktop.cli.terminal import BROKEN_RULE, DONE, say
from vrsp_desktop.language import tr


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a day, with or without its plan")


def run(args: Namespace) -> int:
    from vrsp_desktop import api
    from vrsp_desktop.cli.summary import breach_line, day_summary, plan_summary, warning_lines

    day = api.load(args.file)
    for line in warning_lines(day):
        say(line)
    if breaches := api.check(day):
        print(*map(breach_line, breaches), sep="\n")
        return BROKEN_RULE
    if day.plan:
        print(tr("The plan keeps every rule."), plan_summary(day, day.plan))
    else:
        print(tr("The day has no faults, and no plan yet."), day_summary(day))
    return DONE
