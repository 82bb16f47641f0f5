from sixway.study.benchmark.instances import INSTANCES
from sixway.study.settings import CERTIFIED

COMPARED = list(STUDY.instances) or [PAPER]


rule compare:
    """The config's `algorithms` beside their `rivals`, on its `instances`."""
    input:
        "reports/comparison.md",
        "reports/comparison/hypervolume.png",
        expand(
            "reports/comparison/{scenario}/{picture}.png",
            scenario=COMPARED,
            picture=["convergence", "fronts"],
        ),


rule compared_runs:
    """The steps `measures` and `traces` of the reproduction report, on other algorithms."""
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=lambda wildcards: layout.compared_batches(STUDY, wildcards.scenario),
        reference=lambda wildcards: reference_batch(STUDY, wildcards.scenario),
        code=step_code("measures", "sixway.pipeline.__main__:traces"),
    output:
        expand(
            "results/comparison/{{scenario}}/{name}.csv",
            name=["measures", "convergence", "fronts", "compromises"],
        ),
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
        " | python -m sixway.pipeline measures {params.folder:q} --out {params.out:q} 2> {log:q}"
        " && printf '%s\\n' {input.batches:q}"
        " | python -m sixway.pipeline traces {params.folder:q} --out {params.out:q} 2>> {log:q}"


rule compared_picture:
    """A notebook of the reproduction report, on those results."""
    input:
        notebook=lambda wildcards: notebook_file(wildcards.picture),
        results=rules.compared_runs.output,
        code=lambda wildcards: notebook_code(wildcards.picture),
    output:
        png="reports/comparison/{scenario}/{picture}.png",
        pdf="reports/comparison/{scenario}/{picture}.pdf",
        notebook="reports/comparison/{scenario}/{picture}.ipynb",
    log:
        "logs/comparison/{scenario}/{picture}.log",
    benchmark:
        "logs/comparison/{scenario}/{picture}.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        folders=lambda wildcards, input: " ".join(layout.folders_of(input.results)),
    shell:
        "python -m sixway.pipeline.notebooks {input.notebook:q} {output.notebook:q}"
        " results={params.folders:q} png={output.png:q} pdf={output.pdf:q} 2> {log:q}"


use rule compared_picture as compared_hypervolume with:
    input:
        notebook=notebook_file("hypervolume"),
        results=expand("results/comparison/{scenario}/measures.csv", scenario=COMPARED),
        code=notebook_code("hypervolume"),
    output:
        png="reports/comparison/hypervolume.png",
        pdf="reports/comparison/hypervolume.pdf",
        notebook="reports/comparison/hypervolume.ipynb",
    log:
        "logs/comparison/hypervolume.log",
    benchmark:
        "logs/comparison/hypervolume.tsv"


rule comparison:
    input:
        results=rules.compared_hypervolume.input.results,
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
        "python -m sixway.pipeline comparison {output.markdown:q} {output.table:q} {params.folders:q}"
        " 2> {log:q}"


rule solve_instance:
    input:
        step_code("solve_instance", ALL_SOLVERS[CERTIFIED].module),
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
        "python -m sixway.pipeline solve-instance {wildcards.name} {output:q} 2> {log:q}"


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
        "python -m sixway.pipeline best-known {params.folder:q} {input.batches:q} 2> {log:q}"
