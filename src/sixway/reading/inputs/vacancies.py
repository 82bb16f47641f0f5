"""The empty slots that a list of all bins has among its stock."""

import numpy as np

from sixway.base.arrays import Bools
from sixway.base.errors import InputError
from sixway.reading.inputs.evidence import is_serial
from sixway.reading.tables.columns import MISSING
from sixway.reading.tables.numbers import is_zero
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold, says_nothing
from sixway.reading.tables.vocabulary import phrase

_SAYS_VACANT = r"\W*<vacant>\W*"
_OF_A_UNIT = ("lot", "pallet", "description", "received", "expiry")
# A column's header, and what its cell says of an empty slot.
_STATES = ((".*<status>", _SAYS_VACANT), ("<occupied>", "<no>"), ("<whether>?<vacant>", "<yes>"))


def find_vacancies(table: Table) -> Bools:
    """Which entries have a quantity of 0, or weigh nothing and say that they are empty."""
    header, nowhere = table.header, np.zeros(len(table), bool)
    labels = {at: own for at, own in enumerate(header.labels) if at not in header.ignored}

    def says(at: int, words: str) -> Bools:
        return table.coded(at).where(lambda cell: bool(phrase(words).fullmatch(fold(cell))))

    read = [table.places[role] for role in ("on_hand", "quantity") if role in table]
    others = [at for at, label in labels.items() if label.role == "quantity"]
    counts = [table.coded(at) for at in (read[:1] if "on_hand" in table else {*read, *others})]
    is_counted = np.any([nowhere, *(~own.where(says_nothing) for own in counts)], axis=0)
    has_some = [~own.where(says_nothing) & ~own.where(is_zero) for own in counts]
    is_none: Bools = is_counted & ~np.any([nowhere, *has_some], axis=0)
    if header.is_familiar:  # a plan lists no empty slot, but may list an article "Free"
        return is_none

    ids = [at for at, label in labels.items() if label.role == "id" and not is_serial(label)]
    ids = [at for at in {*ids, *header.candidates.get("id", ())} if not says(at, "").all()]
    has_a_name = np.any([nowhere, *(~says(at, "") for at in ids)], axis=0)
    is_named = np.any([nowhere, *(~says(at, f"|{_SAYS_VACANT}") for at in ids)], axis=0)
    states = [
        (at, w)
        for at, own in labels.items()
        for key, w in _STATES
        if phrase(key).fullmatch(own.key)
    ]
    has_a_state = np.any([nowhere, *(~says(at, "") for at, _ in states)], axis=0)
    # Of an article, "free" says that it is released.
    said = (says(at, words) & ~(is_named & says(at, "<available>")) for at, words in states)
    stated = np.any([nowhere, *said], axis=0)
    is_loaded = (table.values("weight", 0) != 0) | is_counted
    is_loaded[
        [e for e, f in table.faults("weight").items() if f == MISSING and not is_counted[e]]
    ] = False
    is_blank = ~has_a_name & ~has_a_state & ~is_loaded & bool(ids)
    # A blank id may mean "as above" if the row has more to say, or if the ids head the rows.
    says_more = np.any([nowhere, *(np.array(table.texts(r)) != "" for r in _OF_A_UNIT)], axis=0)
    may_go_on = says_more | (min(ids, default=0) == min(table.places.values()))
    is_unsure = is_blank & may_go_on & ("weight" not in table)
    if (unclear := ~is_none & (is_loaded & stated | is_unsure)).any():
        raise InputError(
            f"{table.name}: is the slot empty on {table.lines(np.flatnonzero(unclear))}? Delete "
            "the row if so; if not, give it an id and no status that says empty"
        )
    vacant: Bools = is_none | ~is_loaded & (stated | has_a_name & ~is_named | is_blank)
    return vacant
