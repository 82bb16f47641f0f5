rule goods:
    input:
        files=lambda wildcards: scenario_of(wildcards).goods.file or [],
        code=step_code("goods"),
    output:
        "results/{scenario}/goods.csv",
    log:
        "logs/{scenario}/goods.log",
    benchmark:
        "logs/{scenario}/goods.tsv"
    localrule: True
    resources:
        mem_mb=300,
    params:
        source=lambda wildcards: scenario_of(wildcards).goods.model_dump_json(),
    shell:
        "python -m sixway.pipeline goods {params.source:q} {output:q} 2> {log:q}"


rule record:
    input:
        files=lambda wildcards: scenario_of(wildcards).files,
        code=step_code("record"),
    output:
        "results/{scenario}/config.yaml",
    log:
        "logs/{scenario}/record.log",
    benchmark:
        "logs/{scenario}/record.tsv"
    localrule: True
    resources:
        mem_mb=300,
    params:
        settings=lambda wildcards: scenario_of(wildcards).model_dump_json(),
    shell:
        "python -m sixway.pipeline record {params.settings:q} {output:q} 2> {log:q}"


rule warm_up:
    """Compile once, before the searches fan out. The output changes whenever their code does."""
    input:
        lambda wildcards: step_code("search", "sixway.pipeline.__main__:warm_up", wildcards.module),
    output:
        "results/.compiled/{module}",
    log:
        "logs/warm-up/{module}.log",
    benchmark:
        "logs/warm-up/{module}.tsv"
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, attempt: 10 * attempt,
    params:
        algorithms=lambda wildcards: [
            name for name, solver in ALL_SOLVERS.items() if solver.module == wildcards.module
        ],
    shell:
        "python -m sixway.pipeline warm-up {params.algorithms} 2> {log:q}"
        " && cksum {input:q} > {output:q}"


rule import_own:
    """`warm_up` for an algorithm of the user's. The output changes whenever its code does."""
    input:
        own=lambda wildcards: OWN_CODE[wildcards.algorithm],
        ours=step_code("search", "sixway.pipeline.__main__:warm_up"),
    output:
        "results/.compiled/own/{algorithm}",
    log:
        "logs/warm-up/own/{algorithm}.log",
    benchmark:
        "logs/warm-up/own/{algorithm}.tsv"
    localrule: True
    resources:
        mem_mb=1000,
    params:
        flags=own_flags,
    shell:
        "python -m sixway.pipeline warm-up {wildcards.algorithm} {params.flags:q} 2> {log:q}"
        " && (echo {params.flags:q} && cksum {input:q}) > {output:q}"


rule search_settings:
    """A file, as Snakemake does not record the params of a job that outlives it on a cluster."""
    output:
        "results/{scenario}/batches/{algorithm}/settings.json",
    log:
        "logs/{scenario}/{algorithm}/settings.log",
    localrule: True
    params:
        settings=lambda wildcards: scenario_of(wildcards).settings_of(wildcards.algorithm),
    shell:
        "printf '%s\\n' {params.settings:q} > {output:q} 2> {log:q}"


rule search:
    input:
        goods="results/{scenario}/goods.csv",
        settings=rules.search_settings.output[0],
        files=lambda wildcards: scenario_of(wildcards).files,
        code=code_stamp,
    output:
        "results/{scenario}/batches/{algorithm}/{first}-{last}.npz",
    log:
        "logs/{scenario}/{algorithm}/{first}-{last}.log",
    benchmark:
        "logs/{scenario}/{algorithm}/{first}-{last}.tsv"
    threads: lambda wildcards: solver_named(wildcards.algorithm).threads
    resources:
        mem_mb=lambda wildcards, input, attempt: batch_of(wildcards, input).mem_mb(attempt),
        runtime=lambda wildcards, input, attempt: batch_of(wildcards, input).minutes(attempt),
    params:
        flags=own_flags,
    shell:
        'python -m sixway.pipeline search "$(< {input.settings:q})" {input.goods:q} {wildcards.algorithm}'
        " {wildcards.first} {wildcards.last} {output:q} {params.flags:q} 2> {log:q}"


rule tables:
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=papers_batches,
        code=step_code("tables"),
    output:
        runs="results/{scenario}/runs.csv",
        plans="results/{scenario}/plans.csv",
        table5="results/{scenario}/table5.csv",
        medians="results/{scenario}/median-plans.csv",
    log:
        "logs/{scenario}/tables.log",
    benchmark:
        "logs/{scenario}/tables.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=subpath(output.runs, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.pipeline tables {params.folder:q} 2> {log:q}"


rule extremes:
    """The certified plans that Figure 9 shows for scale."""
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        reference=lambda wildcards: reference_batch(STUDY, wildcards.scenario),
        code=step_code("extremes"),
    output:
        "results/{scenario}/certified-extremes.csv",
    log:
        "logs/{scenario}/extremes.log",
    benchmark:
        "logs/{scenario}/extremes.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "python -m sixway.pipeline extremes {params.folder:q} {input.reference:q} 2> {log:q}"
