# What each target puts into the archive: its outputs, and the results behind them.
ARCHIVED = {
    "paper": [rules.paper.input, *NOTEBOOKS["Figures"].values()],
    "study": [rules.study.input, *PICTURES.values(), REPORTED],
    "compare": [
        rules.compare.input,
        rules.comparison.output,
        list(TUNED.values()),
        expand(COMPARED_TABLES, instance=COMPARED),
        expand(
            "results/{scenario}/{name}", scenario=STUDY.instances, name=["config.yaml", "goods.csv"]
        ),
    ],
    "operation": [rules.operation.input, OPERATION_RESULTS],
}
ASKED_FOR = {
    "paper",
    *(startup.targets_beside("archive") or ()),
    *["compare"] * bool(STUDY.algorithms),
}


rule archive:
    """`paper` for a reviewer, with any of the other targets that the same command names."""
    input:
        files=sorted(set(flatten([ARCHIVED.get(target, []) for target in ASKED_FOR]))),
        stamp=archive_stamp,
    output:
        "archive.zip",
    log:
        "logs/archive.log",
    localrule: True
    resources:
        mem_mb=500,
    shell:
        "printf '%s\\n' {input.files:q}"
        " | python -P -m sixway.research.pipeline archive {output:q} 2> {log:q}"


rule publish:
    """For a release: the runs behind the reports, with which `sixway verify` compares a user's."""
    input:
        rules.study.input,
        rules.operation.input,
        results=REPORTED,
        code=step_code("publish"),
    output:
        "reports/runs/searches.csv",
    log:
        "logs/publish.log",
    localrule: True
    resources:
        mem_mb=500,
    params:
        out=subpath(output[0], parent=True),
        operation=str(Path(REPLAYS[0]).parent),
        folders=lambda wildcards, input: layout.folders_of(input.results),
    shell:
        "python -P -m sixway.research.pipeline publish {params.out:q} {params.operation:q}"
        " {params.folders:q} 2> {log:q}"
