# What each target puts into the archive: its outputs, and the results behind them.
ARCHIVED = {
    "paper": [rules.paper.input, *NOTEBOOKS["Figures"].values()],
    "multiverse": [rules.multiverse.input, rules.multiverse_design.output, TUNINGS],
    "study": [rules.study.input, *NOTEBOOKS["Reproduction"].values(), REPORTED],
    "compare": [
        rules.compare.input,
        rules.comparison.output,
        rules.comparison.input.tunings,
        expand([*COMPARED_TABLES, *KEPT_RUNS, SWEEPS], instance=COMPARED),
        expand(rules.record.output, scenario=STUDY.instances),
    ],
    "operation": [rules.operation.input, OPERATION_RESULTS],
}
ASKED_FOR = {*TARGETS, *["compare"] * bool(STUDY.algorithms)}
ASKED_FOR |= set() if STUDY[PAPER].slots else {"paper"}
ASKED_FOR |= {"multiverse"} if "study" in ASKED_FOR else set()


rule archive:
    """`paper` for a reviewer, with any of the other targets that the same command names."""
    input:
        sorted(set(flatten([ARCHIVED.get(target, []) for target in ASKED_FOR]))),
        multiverse_parts(rules.multiverse_plans.output.plans) if "multiverse" in ASKED_FOR else [],
    output:
        archive="archive.zip",
    log:
        "logs/archive.log",
    localrule: True
    params:
        about=lambda wildcards: descriptions(),
    script:
        "../scripts/archive.py"


rule publish:
    """For a release: the runs behind the reports, with which `sixway verify` compares a user's."""
    input:
        rules.study.input,
        rules.operation.input,
        results=REPORTED,
        multiverse=rules.multiverse_table.output.table,
        replays=OPERATION_RESULTS,
    output:
        "reports/runs/searches.csv",
    log:
        "logs/publish.log",
    localrule: True
    params:
        code=code("research/paper"),
    script:
        "../scripts/publish.py"


rule prune:
    """Delete the runs that the config's scenarios made with earlier settings, goods or code."""
    log:
        "logs/prune.log",
    localrule: True
    params:
        unused=checked(lambda wildcards: PLAN.unused()),
    script:
        "../scripts/prune.py"
