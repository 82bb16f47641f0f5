"""The commands that open a result's folder."""

from pathlib import Path
from typing import Annotated

from typer import Option

from sixway.base.errors import InputError
from sixway.cli.flags import Folder, Out, Report


def verify(folder: Folder) -> None:
    """Recheck a result from its files alone.

    Of a plan, that is its feasibility, its bound and its documents. In a folder that the workflow
    wrote, or an unpacked archive, the runs are recomputed from their plans, and so are the tables.
    """
    if folder.is_file():
        raise InputError(f"{folder} is a file, but verify needs a folder. Unpack an archive first")
    marks = (
        "results",
        "config.yaml",
        "runs.csv",
        "paper/config.yaml",
        "design.json",
        "comparison.csv",
    )
    if not (folder / "summary.json").exists() and any((folder / mark).exists() for mark in marks):
        from sixway.research.paper.verification import verify_results

        for line in verify_results(folder):
            print(line)
    else:
        _verify_plan(folder)


def _verify_plan(folder: Path) -> None:
    from sixway.warehouse.results.comparison import gap_in_words
    from sixway.warehouse.results.stored import open_result
    from sixway.warehouse.results.verifier.documents import check_documents

    result = open_result(folder)
    documents = check_documents(result, folder)
    print(f"The plan is feasible and scores {result.score:.6f}.")
    if result.lower_bound is not None:
        print(f"The certificate proves that every plan scores {result.lower_bound:.6f} or more.")
    print(gap_in_words(result))
    if documents:
        print(f"{' and '.join(documents)} {'show' if documents[1:] else 'shows'} this result.")


def pick(
    folder: Folder,
    plan: Annotated[int, Option(metavar="K", help="The plan's number in front.csv.")],
    out: Out,
    report: Report = True,
) -> None:
    """Take another plan from a result's front."""
    from dataclasses import replace

    from sixway.base.files.destination import Output, check_destination
    from sixway.warehouse.results.stored import open_result
    from sixway.warehouse.results.terminal import print_summary
    from sixway.warehouse.results.writing import FILES, write_result

    check_destination(out, Output.PLAN, FILES, [folder / name for name in FILES])
    result = open_result(folder)
    if not 1 <= plan <= len(result.plans):
        raise InputError(f"{folder / 'front.csv'} has plans 1 to {len(result.plans)}, not {plan}")
    picked = replace(result, chosen=plan)
    write_result(picked, out, report=report)
    print_summary(picked)
    print(f"Wrote {out}")
