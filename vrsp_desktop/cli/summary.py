"""A day, a plan and a broken rule, each in one line."""

from vrsp_desktop.formatting import money_text, number_text
from vrsp_desktop.language import tr
from vrsp_desktop.model.breach import Breach
from vrsp_desktop.model.day import Day
from vrsp_desktop.model.plan import Plan


def day_summary(day: Day) -> str:
    return tr(
        "Sites: {sites}. Trucks: {trucks}. Freights: {freights}.",
        sites=number_text(len(day.sites)),
        trucks=number_text(len(day.vehicles)),
        freights=number_text(len(day.freights)),
    )


def plan_summary(day: Day, plan: Plan) -> str:
    return tr(
        "Served: {served} of {freights}. Trucks: {trucks}. Distance: {km} km. Cost: {cost}.",
        served=number_text(len(day.freights) - len({left.freight for left in plan.unserved})),
        freights=number_text(len(day.freights)),
        trucks=number_text(plan.totals.vehicles),
        km=number_text(plan.totals.km, 1),
        cost=money_text(plan.totals.cost, day.currency),
    )


def breach_line(breach: Breach) -> str:
    return tr("Rule {rule}: {breach}", rule=breach.rule, breach=breach)
