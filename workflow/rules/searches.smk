rule goods:
    input:
        files=lambda wildcards: scenario_of(wildcards).goods.file or [],
        code=sources("model/goods.py"),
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
    """Compile once, before the searches fan out."""
    input:
        MODEL,
        lambda wildcards: sources(f"{wildcards.family}/*.py"),
    output:
        touch("results/.compiled/{family}"),
    log:
        "logs/warm-up-{family}.log",
    benchmark:
        "logs/warm-up-{family}.tsv"
    conda:
        "../../environment.yml"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        algorithms=lambda wildcards: [
            name
            for name in [*PAPERS_ALGORITHMS, "certified"]
            if family_of(name) == wildcards.family
        ],
    shell:
        "python -m sixway.study warm-up {params.algorithms} 2> {log:q}"


rule search:
    input:
        goods="results/{scenario}/goods.csv",
        files=lambda wildcards: scenario_of(wildcards).files,
        # It stands for the model's and the algorithm's sources, which are its inputs.
        kernels=lambda wildcards: f"results/.compiled/{family_of(wildcards.algorithm)}",
        code=sources("algorithms.py", "study/batches.py"),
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
    resources:
        mem_mb=500,
        runtime=10,
    params:
        settings=lambda wildcards: scenario_of(wildcards).settings_of(wildcards.algorithm),
    shell:
        "python -m sixway.study search {params.settings:q} {input.goods:q} {wildcards.algorithm}"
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
        "python -m sixway.study tables {params.folder:q} {input.batches:q} 2> {log:q}"
