"""Tune one method, and print each trial as a line of CSV."""

import csv
import sys

from sixway.study.tuning.methods import CONTROLS, METHODS
from sixway.study.tuning.search import climb
from sixway.study.tuning.trial import trial_of


def main(name: str) -> None:
    """Run the search for a method or a control."""
    known = METHODS | CONTROLS
    if name not in known:
        print(f"Error: name one of {', '.join(known)}", file=sys.stderr)
        sys.exit(2)
    method = known[name]
    quality = trial_of(method.quality)

    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow([*method.candidates, "quality"])
    for choice, reached in climb(method.candidates, quality):
        out.writerow([*choice.values(), f"{reached:.5f}"])
        sys.stdout.flush()
    if method.released:
        choice = {key: values[0] for key, values in method.candidates.items()} | method.released
        out.writerow([*choice.values(), f"{quality(choice):.5f}"])


if __name__ == "__main__":
    main(" ".join(sys.argv[1:]))
