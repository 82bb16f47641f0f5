# The user's algorithms beside their rivals, and the best known results of the named instances.
TUNING_JOB = Batch("a user's", climbing.TRIALS * len(climbing.SEEDS), goods=200)


rule tune:
    """The search that the rivals had, for an algorithm of the user's."""
    input:
        NEW_RECORDS,
    output:
        trials=TUNING.format("{algorithm}"),
    log:
        "logs/tuning/{algorithm}.log",
    benchmark:
        "logs/tuning/{algorithm}.tsv"
    resources:
        mem_mb=lambda wildcards, attempt: TUNING_JOB.mem_mb(attempt),
        runtime=lambda wildcards, attempt: TUNING_JOB.minutes(attempt),
    params:
        entry=lambda wildcards: STUDY.entry(wildcards.algorithm),
        code=lambda wildcards: own_key(wildcards.algorithm, STUDY.entry(wildcards.algorithm)),
    script:
        "../scripts/tune.py"


rule compared_runs:
    input:
        settings=lambda wildcards: f"results/{COMPARED[wildcards.instance]}/config.yaml",
        goods=lambda wildcards: f"results/{COMPARED[wildcards.instance]}/goods.csv",
        batches=checked(lambda wildcards: PLAN.compared(COMPARED[wildcards.instance])),
    output:
        COMPARED_TABLES,
        KEPT_RUNS,
        SWEEPS,
    log:
        "logs/comparison/{instance}/measures.log",
    localrule: True
    params:
        sweeps=STUDY.sweeps,
        code=code("research/analysis", "research/benchmark"),
    script:
        "../scripts/compared_runs.py"


rule comparison:
    input:
        results=expand(COMPARED_TABLES[0], instance=COMPARED),
        tunings=[*map(TUNING.format, TUNED)],
    output:
        markdown=report(COMPARISON[0], caption="../captions/comparison.rst", category="Comparison"),
        latex=COMPARISON[1],
        table="results/comparison.csv",
    log:
        "logs/comparison.log",
    localrule: True
    params:
        proposed=STUDY.proposed,
        code=code("research/analysis", "research/benchmark"),
    script:
        "../scripts/comparison.py"


rule instances:
    """Each named instance's best known score, bound and reference front. No config changes them."""
    input:
        unpack(lambda wildcards: {name: PLAN.reference(REFERENCE + name) for name in INSTANCES}),
    output:
        expand("reports/instances/{name}", name=["best-known.csv", "fronts.csv", "best-plans.json"]),
    log:
        "logs/instances.log",
    localrule: True
    params:
        code=code("research/benchmark"),
    script:
        "../scripts/instances.py"
