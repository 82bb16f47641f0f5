from sixway.paper import scope
from sixway.pipeline import layout

RANKED_SCENARIOS = [name for name, own in STUDY.scenarios.items() if scope.is_ranked(name, own)]
PARAMETER_SETS = [
    name for name, own in STUDY.scenarios.items() if scope.is_judged_in_full(name, own)
]

# For each notebook of the report: the results that it shows.
PICTURES = {
    "convergence": ["results/paper/convergence.csv", "results/paper/measures.csv"],
    "hypervolume": expand("results/{scenario}/measures.csv", scenario=RANKED_SCENARIOS),
    "fronts": ["results/paper/fronts.csv"],
    "compromises": expand(
        "results/paper/{name}", name=["compromises.csv", "config.yaml", "goods.csv"]
    ),
    "sensitivity": ["results/paper/sensitivity.csv", "results/paper/measures.csv"],
    "width": ["results/paper/survey.csv", "results/paper/measures.csv"],
}


rule measures:
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=lambda wildcards: layout.measured_batches(STUDY, wildcards.scenario),
        code=step_code("measures"),
    output:
        "results/{scenario}/measures.csv",
        "results/{scenario}/fresh-seeds.csv",
    log:
        "logs/{scenario}/measures.log",
    benchmark:
        "logs/{scenario}/measures.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.pipeline measures {params.folder:q} 2> {log:q}"


rule traces:
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        batches=lambda wildcards: layout.ranked_batches(STUDY, PAPER),
        code=step_code("traces"),
    output:
        expand("results/paper/{name}.csv", name=["convergence", "fronts", "compromises"]),
    log:
        "logs/paper/traces.log",
    benchmark:
        "logs/paper/traces.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.pipeline traces {params.folder:q} 2> {log:q}"


rule timings:
    """The plans' times in the simulation."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        batches=lambda wildcards: layout.timed_batches(STUDY),
        code=step_code("timings"),
    output:
        "results/paper/timings.csv",
    log:
        "logs/paper/timings.log",
    benchmark:
        "logs/paper/timings.tsv"
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        # A plan is simulated in about a seventh of the time of a default search.
        runtime=lambda wildcards, input, attempt: de_runs(150, input).minutes(attempt),
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.pipeline timings {params.folder:q} 2> {log:q}"


for picture, results in PICTURES.items():

    rule:
        name:
            picture
        input:
            notebook=notebook_file(picture),
            results=results,
            code=notebook_code(picture),
        output:
            png=report(
                f"reports/figures/{picture}.png",
                caption=f"../captions/{picture}.rst",
                category="Reproduction",
                labels={"Name": picture},
            ),
            pdf=f"reports/figures/{picture}.pdf",
            notebook=f"reports/notebooks/{picture}.ipynb",
        log:
            f"logs/figures/{picture}.log",
        benchmark:
            f"logs/figures/{picture}.tsv"
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            folders=lambda wildcards, input: " ".join(layout.folders_of(input.results)),
        shell:
            "python -m sixway.pipeline.notebooks {input.notebook:q} {output.notebook:q}"
            " results={params.folders:q} png={output.png:q} pdf={output.pdf:q} 2> {log:q}"


rule reproduction:
    input:
        results=expand(
            "results/{scenario}/{name}",
            scenario=STUDY.scenarios,
            name=["measures.csv", "fresh-seeds.csv", "config.yaml", "goods.csv"],
        ),
        schedules=expand("results/{scenario}/schedule.csv", scenario=PARAMETER_SETS),
        sensitivity="results/paper/sensitivity.csv",
        survey="results/paper/survey.csv",
        timings=rules.timings.output,
        code=step_code("report"),
    output:
        markdown=report(
            "reports/reproduction.md",
            caption="../captions/reproduction.rst",
            category="Reproduction",
            labels={"Name": "report"},
        ),
        tables=expand("results/{name}.csv", name=["verdicts", "tests", "scenarios"]),
    log:
        "logs/reproduction.log",
    benchmark:
        "logs/reproduction.tsv"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        folders=lambda wildcards, input: layout.folders_of(input.results),
    shell:
        "python -m sixway.pipeline report {output.markdown:q} {params.folders:q} 2> {log:q}"
