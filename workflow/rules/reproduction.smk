from sixway.research.paper import scope

PARAMETER_SETS = [
    name for name, own in STUDY.scenarios.items() if scope.is_judged_in_full(name, own)
]

REPORTED = [
    *expand(
        "results/{scenario}/{name}",
        scenario=SCENARIOS,
        name=["measures.csv", "fresh-seeds.csv", "config.yaml", "goods.csv"],
    ),
    *expand("results/{scenario}/schedule.csv", scenario=PARAMETER_SETS),
    *expand("results/paper/{name}.csv", name=["sensitivity", "survey", "timings", "congestion"]),
]


rule measures:
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=batches(layout.measured_batches),
        behind=behind(layout.measured_batches),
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
        "printf '%s\\n' {input.batches:q}"
        " | python -P -m sixway.research.pipeline measures {params.folder:q} 2> {log:q}"


rule traces:
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        batches=batches(layout.ranked_batches),
        behind=behind(layout.ranked_batches),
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
        "printf '%s\\n' {input.batches:q}"
        " | python -P -m sixway.research.pipeline traces {params.folder:q} 2> {log:q}"


rule timings:
    """The plans' times in the simulation."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        batches=batches(layout.timed_batches),
        behind=behind(layout.timed_batches),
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
        "printf '%s\\n' {input.batches:q}"
        " | python -P -m sixway.research.pipeline timings {params.folder:q} 2> {log:q}"


rule congestion:
    """The times of plans that vary f3 and f4, with traffic and for both kinds of lift."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        code=step_code("congestion"),
    output:
        "results/paper/congestion.csv",
    log:
        "logs/paper/congestion.log",
    benchmark:
        "logs/paper/congestion.tsv"
    priority: 1  # it is long, and would otherwise start last
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, input, attempt: de_runs(900, input).minutes(attempt),
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "python -P -m sixway.research.pipeline congestion {params.folder:q} 2> {log:q}"


rule reproduction:
    input:
        results=REPORTED,
        code=step_code("report"),
    output:
        markdown=report(
            "reports/reproduction.md",
            caption="../captions/reproduction.rst",
            category="Reproduction",
            labels={"Name": "report"},
        ),
        appendix=report(
            "reports/appendix.md",
            caption="../captions/appendix.rst",
            category="Reproduction",
            labels={"Name": "appendix"},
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
        "python -P -m sixway.research.pipeline report {output.markdown:q} {params.folders:q} 2> {log:q}"
