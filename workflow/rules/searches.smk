rule goods:
    input:
        files=users_files,
        stamp=goods_stamp,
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
        "python -P -m sixway.research.pipeline goods {params.source:q} {output:q} 2> {log:q}"


rule record:
    input:
        files=users_files,
        stamp=record_stamp,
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
        "python -P -m sixway.research.pipeline record {params.settings:q} {output:q} 2> {log:q}"


rule warm_up:
    """Compile once, before the searches fan out."""
    input:
        lambda wildcards: stamp(code_of("sixway.research.pipeline.__main__:warm_up", wildcards.module)),
    output:
        touch("results/.compiled/{module}"),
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
        "python -P -m sixway.research.pipeline warm-up {params.algorithms} 2> {log:q}"


rule import_own:
    """`warm_up` for an algorithm of the user's. A fault in importing it shows here, and once."""
    input:
        own_stamp,
        lambda wildcards: TUNED.get(wildcards.algorithm, []),
    output:
        touch("results/.compiled/own/{algorithm}"),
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
        "python -P -m sixway.research.pipeline warm-up {wildcards.algorithm} {params.flags:q} 2> {log:q}"


rule tune:
    """The search that the rivals had, for an algorithm of the user's."""
    input:
        own_stamp,
    output:
        TUNING.format("{algorithm}"),
    log:
        "logs/tuning/{algorithm}.log",
    benchmark:
        "logs/tuning/{algorithm}.tsv"
    resources:
        mem_mb=lambda wildcards, attempt: tuning_of(wildcards).mem_mb(attempt),
        runtime=lambda wildcards, attempt: tuning_of(wildcards).minutes(attempt),
    params:
        flags=own_flags,
    shell:
        "python -P -m sixway.research.pipeline tune {wildcards.algorithm} {output:q} {params.flags:q}"
        " 2> {log:q}"


rule search:
    """Only a batch's fingerprint decides whether it is made again."""
    input:
        unpack(search_unless_current),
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
        folder=lambda wildcards, input: str(Path(input.settings).parent),
        flags=own_flags,
    shell:
        "python -P -m sixway.research.pipeline search {params.folder:q} {wildcards.algorithm}"
        " {wildcards.first}"
        " {wildcards.last} {output:q} {params.flags:q} 2> {log:q}"


rule tables:
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=batches(layout.papers_batches),
        behind=behind(layout.papers_batches),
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
        "printf '%s\\n' {input.batches:q}"
        " | python -P -m sixway.research.pipeline tables {params.folder:q} 2> {log:q}"


rule extremes:
    """The certified plans that give Figure 9 a scale."""
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        reference=batches(reference_batch),
        behind=behind(reference_batch),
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
        "echo {input.reference:q}"
        " | python -P -m sixway.research.pipeline extremes {params.folder:q} 2> {log:q}"
