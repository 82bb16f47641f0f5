"""plan.xlsx: the plan, a put-away list to print, the Pareto front, a summary and the lanes."""

from dataclasses import asdict
from itertools import repeat
from pathlib import Path

from sixway.solvers.result import Result
from sixway.warehouse.results import facts
from sixway.warehouse.results.comparison import (
    HEADINGS,
    compare,
    gap_in_words,
    headings,
    plan_names,
    reserve_in_words,
    unfit_in_words,
)
from sixway.warehouse.results.sheets import Book, Sheet, Value, new_book
from sixway.warehouse.results.worklist import COLUMN_HEADINGS, TEXT_STYLES, WorkList

COUNTS = {
    "placed": "Units placed",
    "stock": "Units in stock",
    "free": "Slots left free",
    "cut_off": "Free slots behind a good",
    "behind_stock": "Units placed behind stock",
    "usable": "Slots still usable",
    "in_empty": "Of those, in empty lanes",
    "topped_up": "Lanes topped up",
    "empty": "Lanes still empty",
}
LANE_HEADINGS = {"size": "Slots", "stock": "In stock", "placed": "Placed", "room": "Room left"}
_TEXTS = TEXT_STYLES | {"chosen": "text"}


def write_workbook(result: Result, path: Path) -> None:
    """Write a result's workbook. A column that only some results have follows those of all."""
    with new_book(path, result.questions) as book:
        book.add_table("Plan", result.plan, _TEXTS)
        WorkList(result.plan, result.problem.rack, f"plan {result.chosen}").add_to(book)
        _add_front(book, result)
        _add_summary(book.add_sheet("Summary", [34, 16, 16, 16]), result)
        if (lanes := facts.lanes_of(result)) is not None:
            lanes = lanes.drop(columns=["mixed"] if lanes["lot"].any() else ["mixed", "lot"])
            lanes = lanes.rename(columns=COLUMN_HEADINGS | LANE_HEADINGS)
            book.add_table("Lanes", lanes, _TEXTS)


def _add_front(book: Book, result: Result) -> None:
    front, figures = result.front.copy(), facts.front_figures(result)
    added: dict[str, list[Value]] = {
        str(HEADINGS[figure]): [plan[figure] for plan in figures]
        for figure in ("seconds_a_move", "centre_of_gravity")
    }
    added["chosen"] = ["yes" if plan == result.chosen else None for plan in front["plan"]]
    for place, (heading, values) in enumerate(added.items(), list(front).index("score") + 1):
        front.insert(place, heading, values)
    styles = dict.fromkeys(map(str, front), "2") | {"plan": "0", "score": "4"} | _TEXTS
    book.add_table("Front", front, styles)


def _add_summary(sheet: Sheet, result: Result) -> None:
    def line(label: str, values: list[Value], style: object) -> None:
        sheet.add_row([label, *values], ["label", *repeat(str(style), len(values))])

    problem = result.problem
    sheet.add_paragraph(gap_in_words(result), lines=2)
    sheet.add_paragraph(facts.limits(problem), lines=3)
    sheet.add_row()
    plans, names = asdict(compare(result)), plan_names(problem)
    sheet.add_row(["Lower is better", *names.values()], repeat("header"))
    for figure, heading in headings(problem).items():
        line(str(heading), [plans[plan] and plans[plan][figure] for plan in names], heading.digits)
    if result.lower_bound is not None:
        line("Proven lower bound on the score", [result.lower_bound], 4)
    for sentence in filter(None, [unfit_in_words(result), reserve_in_words(result)]):
        sheet.add_paragraph(sentence, lines=4)
    sheet.add_row()
    counts = facts.slot_counts(result)
    for name, label in COUNTS.items():
        if name in counts:
            line(label, [counts[name]], 0)
    sheet.add_row()
    for label, setting in facts.run_settings(result).items():
        line(label, [setting], "text")
