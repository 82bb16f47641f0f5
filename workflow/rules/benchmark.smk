from sixway.research.study.instances import INSTANCES
from sixway.research.study.settings import CERTIFIED


rule compare:
    """The config's `algorithms` beside their `rivals`, on its `instances` and `objectives`."""
    input:
        "reports/comparison.md",
        "reports/comparison.tex",
        drawn("Comparison"),


rule compared_runs:
    input:
        batches=batches(layout.compared_batches),
        behind=behind(layout.compared_batches),
        code=step_code("compared_runs"),
    output:
        COMPARED_TABLES,
    log:
        "logs/comparison/{instance}/measures.log",
    benchmark:
        "logs/comparison/{instance}/measures.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=lambda wildcards: f"results/{COMPARED[wildcards.instance]}",
        out=subpath(output[0], parent=True),
    shell:
        "printf '%s\\n' {input.batches:q}"
        " | python -P -m sixway.research.pipeline compared-runs {params.folder:q} {params.out:q} 2> {log:q}"


rule comparison:
    input:
        results=COMPARED_MEASURES,
        tunings=list(TUNED.values()),
        code=step_code("comparison"),
    output:
        markdown=report(
            "reports/comparison.md", caption="../captions/comparison.rst", category="Comparison"
        ),
        latex="reports/comparison.tex",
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
        "printf '%s\\n' {input.tunings:q} | python -P -m sixway.research.pipeline comparison"
        " {output.markdown:q} {output.latex:q} {output.table:q} {params.folders:q} 2> {log:q}"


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
        "python -P -m sixway.research.pipeline solve-instance {wildcards.name} {output:q} 2> {log:q}"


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
        "python -P -m sixway.research.pipeline best-known {params.folder:q} {input.batches:q} 2> {log:q}"
