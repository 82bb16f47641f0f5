from sixway.study.benchmark.instances import INSTANCES
from sixway.study.settings import CERTIFIED

COMPARED = list(STUDY.instances) or [PAPER]
COMPARED_TABLES = expand(
    "results/comparison/{{scenario}}/{name}.csv",
    name=["measures", "convergence", "fronts", "compromises"],
)
COMPARED_MEASURES = expand(COMPARED_TABLES[0], scenario=COMPARED)


rule compare:
    """The config's `algorithms` beside their `rivals`, on its `instances`."""
    input:
        "reports/comparison.md",
        expand(
            "reports/comparison/{picture}.{kind}",
            picture=[
                "hypervolume",
                *expand("{scenario}/{name}", scenario=COMPARED, name=["convergence", "fronts"]),
            ],
            kind=["png", "pdf", "ipynb"],
        ),


rule compared_runs:
    """The steps `measures` and `traces` of the reproduction report, on other algorithms."""
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=batches(layout.compared_batches),
        reference=batches(reference_batch),
        behind=behind(layout.compared_batches, reference_batch),
        code=step_code("measures", "sixway.pipeline.__main__:traces"),
    output:
        COMPARED_TABLES,
    log:
        "logs/comparison/{scenario}/measures.log",
    benchmark:
        "logs/comparison/{scenario}/measures.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=subpath(input.settings, parent=True),
        out=subpath(output[0], parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} {input.reference:q}"
        " | python -P -m sixway.pipeline measures {params.folder:q} --out {params.out:q} 2> {log:q}"
        " && printf '%s\\n' {input.batches:q}"
        " | python -P -m sixway.pipeline traces {params.folder:q} --out {params.out:q} 2>> {log:q}"


rule comparison:
    input:
        results=COMPARED_MEASURES,
        code=step_code("comparison"),
    output:
        markdown=report(
            "reports/comparison.md", caption="../captions/comparison.rst", category="Comparison"
        ),
        table="results/comparison.csv",
    log:
        "logs/comparison.log",
    benchmark:
        "logs/comparison.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folders=lambda wildcards, input: layout.folders_of(input.results),
    shell:
        "python -P -m sixway.pipeline comparison {output.markdown:q} {output.table:q}"
        " {params.folders:q}"
        " 2> {log:q}"


rule solve_instance:
    input:
        unpack(instance_unless_current),
    output:
        "results/instances/{name}.npz",
    log:
        "logs/instances/{name}.log",
    benchmark:
        "logs/instances/{name}.tsv"
    threads: ALL_SOLVERS[CERTIFIED].threads
    resources:
        mem_mb=lambda wildcards, attempt: 1500 * attempt,
        runtime=lambda wildcards, attempt: 30 * attempt,
    shell:
        "python -P -m sixway.pipeline solve-instance {wildcards.name} {output:q} 2> {log:q}"


rule instances:
    """Each named instance's best known score, bound and reference front. No config changes them."""
    input:
        batches=expand("results/instances/{name}.npz", name=INSTANCES),
        code=step_code("best_known"),
    output:
        expand("reports/instances/{name}", name=["best-known.csv", "fronts.csv", "best-plans.json"]),
    log:
        "logs/instances.log",
    benchmark:
        "logs/instances.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=subpath(output[0], parent=True),
    shell:
        "python -P -m sixway.pipeline best-known {params.folder:q} {input.batches:q} 2> {log:q}"
