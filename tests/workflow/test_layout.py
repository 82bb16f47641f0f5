"""What Snakemake's linter and the workflow catalogue ask for."""

import re

from tests.checkout import ROOT, Checkout

# Rules import this package while Snakemake reads them, so none can have an environment of its own.
WAIVED = "Specify a conda environment or container for each rule."


def test_the_linter_asks_for_nothing_but_environments_from_the_catalogues_entry(tmp_path):
    text = (
        Checkout.fresh(tmp_path).run(options="--snakefile workflow/Snakefile --lint", code=1).text
    )
    assert set(re.findall(r"^    \* (.*):$", text, re.MULTILINE)) == {WAIVED}


def test_the_readme_has_the_words_by_which_the_catalogue_finds_a_workflow():
    first_screen = (ROOT / "README.md").read_text("utf-8").split("\n## ")[0]
    assert all(word in first_screen for word in ("Snakemake", "workflow", "snakemake --cores"))


def test_a_checkout_with_crlf_plans_the_same_jobs(tmp_path):
    checkout = Checkout.fresh(tmp_path)
    for path in checkout.folder.rglob("*"):
        if path.is_file() and path.suffix != ".pyc":
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    outcome = checkout.run("archive", options="--dry-run")
    assert "profiles/default" in outcome.text
    assert len(outcome.jobs["search"]) == 11
