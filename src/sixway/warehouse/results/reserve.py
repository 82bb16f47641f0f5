"""What the reserve costs today and what it buys, against the usual rule, which keeps none."""

from sixway.solvers.result import Result
from sixway.warehouse.results.comparison import compare

SHOWN_AS_ZERO = 0.005
"""A difference below this many seconds a move would be shown as 0.00."""


def reserve_in_words(result: Result) -> str:
    """Today's travel and that of later goods, beside the usual rule's; or nothing."""
    plans = compare(result) if result.problem.has_reserve else None
    if not plans or not plans.rule_of_thumb:
        return ""
    longer = (plans.chosen.seconds_a_move or 0) - (plans.rule_of_thumb.seconds_a_move or 0)
    saved = (plans.rule_of_thumb.reserve or 0) - (plans.chosen.reserve or 0)
    if longer < SHOWN_AS_ZERO:
        today = "Today's travel is no longer than by the usual rule."
    else:
        today = f"Today's travel is {longer:,.2f} s a move longer than by the usual rule."
    if saved < SHOWN_AS_ZERO:
        return f"{today} The lanes that stay free are no better."
    return (
        f"{today} Better lanes stay free, which should save {saved:,.2f} s a move "
        "if later goods are like the stock."
    )
