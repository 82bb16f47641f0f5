rule goods:
    input:
        files=lambda wildcards: scenario_of(wildcards).goods.file or [],
        code=sources("model/goods.py"),
        reader=lambda wildcards: (
            sources("files/**/*.py") if scenario_of(wildcards).goods.file else []
        ),
    output:
        "results/{scenario}/goods.csv",
    log:
        "logs/{scenario}/goods.log",
    benchmark:
        "logs/{scenario}/goods.tsv"
    localrule: True
    conda:
        "../../environment.yml"
    resources:
        mem_mb=300,
    params:
        source=lambda wildcards: scenario_of(wildcards).goods.model_dump_json(),
    shell:
        "python -m sixway.study goods {params.source:q} {output:q} 2> {log:q}"


rule record:
    input:
        files=lambda wildcards: scenario_of(wildcards).files,
        code=sources("study/scenario.py"),
    output:
        "results/{scenario}/config.yaml",
    log:
        "logs/{scenario}/record.log",
    benchmark:
        "logs/{scenario}/record.tsv"
    localrule: True
    conda:
        "../../environment.yml"
    resources:
        mem_mb=300,
    params:
        settings=lambda wildcards: scenario_of(wildcards).model_dump_json(),
    shell:
        "python -m sixway.study record {params.settings:q} {output:q} 2> {log:q}"


rule warm_up:
    """Compile once, before the searches fan out. The output changes whenever the sources do."""
    input:
        MODEL,
        lambda wildcards: sources(f"{wildcards.family}/*.py"),
    output:
        "results/.compiled/{family}",
    log:
        "logs/warm-up-{family}.log",
    benchmark:
        "logs/warm-up-{family}.tsv"
    conda:
        "../../environment.yml"
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, attempt: 10 * attempt,
    params:
        algorithms=lambda wildcards: [
            name
            for name in [*PAPERS_ALGORITHMS, "certified"]
            if family_of(name) == wildcards.family
        ],
    shell:
        "python -m sixway.study warm-up {params.algorithms} 2> {log:q}"
        " && cksum {input:q} > {output:q}"


rule search_settings:
    """A file, as Snakemake does not record the params of a job that outlives it on a cluster."""
    output:
        "results/{scenario}/batches/{algorithm}/settings.json",
    log:
        "logs/{scenario}/{algorithm}/settings.log",
    localrule: True
    conda:
        "../../environment.yml"
    params:
        settings=lambda wildcards: scenario_of(wildcards).settings_of(wildcards.algorithm),
    shell:
        "printf '%s\\n' {params.settings:q} > {output:q} 2> {log:q}"


rule search:
    input:
        goods="results/{scenario}/goods.csv",
        settings=rules.search_settings.output[0],
        files=lambda wildcards: scenario_of(wildcards).files,
        # It stands for the model's and the algorithm's sources, which are its inputs.
        kernels=lambda wildcards: f"results/.compiled/{family_of(wildcards.algorithm)}",
        code=sources("algorithms.py", "result.py", "study/batches.py", "study/scenario.py"),
        peers=lambda wildcards: (
            [] if wildcards.algorithm in ALGORITHMS else sources("study/peers/*.py")
        ),
    output:
        "results/{scenario}/batches/{algorithm}/{first}-{last}.npz",
    log:
        "logs/{scenario}/{algorithm}/{first}-{last}.log",
    benchmark:
        "logs/{scenario}/{algorithm}/{first}-{last}.tsv"
    conda:
        "../../environment.yml"
    threads: lambda wildcards: 2 if wildcards.algorithm == "certified" else 1
    resources:
        mem_mb=lambda wildcards, input, attempt: batch_of(wildcards, input).mem_mb(attempt),
        runtime=lambda wildcards, input, attempt: batch_of(wildcards, input).minutes(attempt),
    shell:
        'python -m sixway.study search "$(< {input.settings:q})" {input.goods:q} {wildcards.algorithm}'
        " {wildcards.first} {wildcards.last} {output:q} 2> {log:q}"


rule tables:
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=papers_batches,
        code=sources("study/tables.py"),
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
    conda:
        "../../environment.yml"
    resources:
        mem_mb=500,
    params:
        folder=subpath(output.runs, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.study tables {params.folder:q} 2> {log:q}"
