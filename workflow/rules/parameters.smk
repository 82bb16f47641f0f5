rule schedule:
    """The values that F and CR really take, with which the ablations' controls are compared."""
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        code=step_code("schedule"),
    output:
        "results/{scenario}/schedule.csv",
    log:
        "logs/{scenario}/schedule.log",
    benchmark:
        "logs/{scenario}/schedule.tsv"
    resources:
        mem_mb=lambda wildcards, input, attempt: de_runs(SCHEDULE_RUNS, input).mem_mb(attempt),
        runtime=lambda wildcards, input, attempt: de_runs(SCHEDULE_RUNS, input).minutes(attempt),
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "python -P -m sixway.research.pipeline schedule {params.folder:q} 2> {log:q}"


rule grid:
    """DE-NSGA-III over a grid of F and CR."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        code=step_code("sensitivity"),
    output:
        "results/paper/sensitivity.csv",
    log:
        "logs/paper/sensitivity.log",
    benchmark:
        "logs/paper/sensitivity.tsv"
    resources:
        mem_mb=lambda wildcards, input, attempt: de_runs(1, input).mem_mb(attempt),
        runtime=lambda wildcards, input, attempt: de_runs(STUDY.sensitivity.runs, input).minutes(
            attempt
        ),
    params:
        folder=subpath(input.settings, parent=True),
        grid=lambda wildcards: STUDY.sensitivity.model_dump_json(),
    shell:
        "python -P -m sixway.research.pipeline sensitivity {params.folder:q} {params.grid:q} 2> {log:q}"


rule survey:
    """DE-NSGA-III over what the paper leaves open, for a front that is both good and wide."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        reference=batches(reference_batch),
        behind=behind(reference_batch),
        code=step_code("survey", ALL_SOLVERS[PAPERS_ALGORITHMS[0]].module),
    output:
        "results/paper/survey.csv",
    log:
        "logs/paper/survey.log",
    benchmark:
        "logs/paper/survey.tsv"
    priority: 1  # the study's longest job
    resources:
        mem_mb=lambda wildcards, input, attempt: 2 * de_runs(1, input).mem_mb(attempt),
        # It has the evaluations of about so many runs.
        runtime=lambda wildcards, input, attempt: de_runs(1100, input).minutes(attempt),
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "echo {input.reference:q}"
        " | python -P -m sixway.research.pipeline survey {params.folder:q} 2> {log:q}"
