# The claims under combinations of all readings: design and tuning -> plans -> verdicts.
TUNINGS = [
    f"results/multiverse/tuning/{own.generations}x{own.population}.json"
    for own in STUDY.multiverse.budgets
]
# The searches take minutes, so an edit to a criterion must not repeat them.
MULTIVERSE_SEARCHES = code(
    *expand("research/tuning/{name}.py", name=["methods", "trial"]),
    *expand("research/paper/multiverse/{name}.py", name=["settings", "design", "searches"]),
)


rule multiverse_design:
    """Choose the combinations."""
    input:
        NEW_RECORDS,
    output:
        design="results/multiverse/design.json",
    log:
        "logs/multiverse/design.log",
    localrule: True
    params:
        settings=checked(lambda wildcards: PLAN.multiverse.model_dump_json()),
        code=MULTIVERSE_SEARCHES,
    script:
        "../scripts/multiverse_design.py"


rule multiverse_tuning:
    """Tune DE-NSGA-III and the GAs for one budget, on other goods."""
    input:
        NEW_RECORDS,
    output:
        trials=r"results/multiverse/tuning/{generations,\d+}x{population,\d+}.json",
    log:
        "logs/multiverse/tuning-{generations}x{population}.log",
    benchmark:
        "logs/multiverse/tuning-{generations}x{population}.tsv"
    priority: lambda wildcards: tuning_job(wildcards).budget.evaluations  # long jobs go first
    resources:
        mem_mb=megabytes(1),
        runtime=lambda wildcards, attempt: tuning_job(wildcards).minutes(attempt),
    params:
        code=MULTIVERSE_SEARCHES,
    script:
        "../scripts/multiverse_tuning.py"


rule multiverse_plans:
    """Run the paper's five algorithms in some of the combinations."""
    input:
        TUNINGS,
        **rules.multiverse_design.output,
    output:
        plans=r"results/multiverse/plans/{part,\d+}.npz",
    log:
        "logs/multiverse/plans-{part}.log",
    benchmark:
        "logs/multiverse/plans-{part}.tsv"
    resources:
        mem_mb=lambda wildcards, attempt: combinations_job().mem_mb(attempt),
        runtime=lambda wildcards, attempt: combinations_job().minutes(attempt),
    script:
        "../scripts/multiverse_plans.py"


rule multiverse_verdicts:
    """Judge the claims in those combinations."""
    input:
        **rules.multiverse_design.output,
        **rules.multiverse_plans.output,
    output:
        table=r"results/multiverse/verdicts/{part,\d+}.csv",
    log:
        "logs/multiverse/verdicts-{part}.log",
    resources:
        mem_mb=megabytes(1),
        runtime=minutes_for(STUDY.multiverse.batch_size),
    params:
        code=code("research/analysis", "research/paper"),
    script:
        "../scripts/multiverse_verdicts.py"


rule multiverse_table:
    input:
        multiverse_parts(rules.multiverse_verdicts.output.table),
    output:
        table="results/multiverse/multiverse.csv",
    log:
        "logs/multiverse/table.log",
    localrule: True
    script:
        "../scripts/multiverse_table.py"
