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
        "python -m sixway.pipeline schedule {params.folder:q} 2> {log:q}"


rule grid_settings:
    """A file, for the reason given at `search_settings`."""
    output:
        "results/paper/grid.json",
    log:
        "logs/paper/grid-settings.log",
    localrule: True
    params:
        grid=lambda wildcards: STUDY.sensitivity.model_dump_json(),
    shell:
        "printf '%s\\n' {params.grid:q} > {output:q} 2> {log:q}"


rule grid:
    """DE-NSGA-III over a grid of F and CR."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        grid=rules.grid_settings.output[0],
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
    shell:
        "python -m sixway.pipeline sensitivity {params.folder:q} {input.grid:q} 2> {log:q}"


rule survey:
    """DE-NSGA-III over what the paper leaves open, for a front that is both good and wide."""
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        reference=reference_batch(STUDY, PAPER),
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
        "python -m sixway.pipeline survey {params.folder:q} {input.reference:q} 2> {log:q}"
