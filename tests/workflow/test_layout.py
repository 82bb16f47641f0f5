"""What Snakemake's linter and the workflow catalogue ask for."""

import re

from tests.checkout import Checkout

# Rules import this package while Snakemake reads them, so none can have an environment of its own.
WAIVED = "Specify a conda environment or container for each rule."


def test_the_linter_asks_for_nothing_but_environments_from_the_catalogues_entry(tmp_path):
    text = (
        Checkout.fresh(tmp_path).run(options="--snakefile workflow/Snakefile --lint", code=1).text
    )
    assert set(re.findall(r"^    \* (.*):$", text, re.MULTILINE)) == {WAIVED}
