# goods -> runs -> Table 5. The figures follow in figures.smk.
#
# The goods and the runs have a key in their path, which changes with anything that decides them.
# All other files have plain paths, and Snakemake makes them again when inputs or params change.


rule goods:
    """Draw the goods, or read the user's."""
    output:
        goods="results/{scenario}/batches/goods-{key}.csv",
    log:
        "logs/{scenario}/goods-{key}.log",
    localrule: True
    params:
        source=lambda wildcards: STUDY[wildcards.scenario].goods.model_dump_json(),
    script:
        "../scripts/goods.py"


rule search:
    """A batch of runs: one algorithm, for the seeds from `first` to `last`."""
    input:
        goods=checked(lambda wildcards: PLAN.goods_file(wildcards.scenario)),
        tuning=lambda wildcards: tuning_of(wildcards.algorithm),
    output:
        batch="results/{scenario}/batches/{algorithm}/{key}/{first}-{last}.npz",
    log:
        "logs/{scenario}/{algorithm}/{key}/{first}-{last}.log",
    benchmark:
        "logs/{scenario}/{algorithm}/{key}/{first}-{last}.tsv"
    priority: lambda wildcards: solver_named(STUDY.kind_of(wildcards.algorithm)).threads  # wide jobs go first
    threads: lambda wildcards: solver_named(STUDY.kind_of(wildcards.algorithm)).threads
    resources:
        mem_mb=lambda wildcards, attempt: batch_of(wildcards).mem_mb(attempt),
        runtime=lambda wildcards, attempt: batch_of(wildcards).minutes(attempt),
    params:
        settings=lambda wildcards: PLAN.settings(wildcards.scenario, wildcards.algorithm),
        entry=lambda wildcards: STUDY.entry(wildcards.algorithm),
    script:
        "../scripts/search.py"


rule record:
    """The settings and the goods, as a reader of the results finds them."""
    input:
        NEW_RECORDS,
        goods=checked(lambda wildcards: PLAN.goods_file(wildcards.scenario)),
    output:
        settings="results/{scenario}/config.yaml",
        goods="results/{scenario}/goods.csv",
    log:
        "logs/{scenario}/record.log",
    localrule: True
    params:
        settings=lambda wildcards: PLAN.whole_settings(wildcards.scenario),
        versions=versions("pandas", *LIBRARIES.values()),
    script:
        "../scripts/record.py"


rule tables:
    """Each run's objectives and plan, and their means."""
    input:
        **rules.record.output,
        batches=checked(lambda wildcards: PLAN.batches(wildcards.scenario, PAPERS_ALGORITHMS)),
    output:
        runs="results/{scenario}/runs.csv",
        plans="results/{scenario}/plans.csv",
        table5="results/{scenario}/table5.csv",
        medians="results/{scenario}/median-plans.csv",
    log:
        "logs/{scenario}/tables.log",
    localrule: True
    params:
        code=code("research/analysis", "research/paper/tables.py"),
    script:
        "../scripts/tables.py"


rule extremes:
    """The certified plans that give Figure 9 a scale."""
    input:
        **rules.record.output,
        reference=checked(lambda wildcards: PLAN.reference(wildcards.scenario)),
    output:
        "results/{scenario}/certified-extremes.csv",
    log:
        "logs/{scenario}/extremes.log",
    localrule: True
    params:
        code=code("research/paper/tables.py"),
    script:
        "../scripts/extremes.py"
