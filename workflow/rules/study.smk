# The study behind the article: measures of every scenario, and experiments on the paper's goods.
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
    *of_paper("sensitivity.csv", "survey.csv", "timings.csv", "congestion.csv"),
]
THE_PAPERS = {"settings": "results/paper/config.yaml", "goods": "results/paper/goods.csv"}
# The experiments take minutes, so an edit to the article's text must not repeat them.
EXPERIMENTS = code(
    "fleet",
    "research/analysis/run_table.py",
    *expand("research/paper/{name}.py", name=["scope", "sensitivity", "survey", "timings"]),
)


rule measures:
    input:
        **rules.record.output,
        batches=checked(lambda wildcards: PLAN.measured(wildcards.scenario)),
    output:
        "results/{scenario}/measures.csv",
        "results/{scenario}/fresh-seeds.csv",
    log:
        "logs/{scenario}/measures.log",
    localrule: True
    params:
        code=code("research/analysis", "research/paper/outcome.py"),
    script:
        "../scripts/measures.py"


rule traces:
    input:
        **THE_PAPERS,
        batches=checked(lambda wildcards: PLAN.ranked(PAPER)),
    output:
        of_paper("convergence.csv", "fronts.csv", "compromises.csv"),
    log:
        "logs/paper/traces.log",
    localrule: True
    params:
        code=code("research/analysis"),
    script:
        "../scripts/traces.py"


rule schedule:
    """The values that F and CR really take, with which the ablations' controls are compared."""
    input:
        **rules.record.output,
    output:
        "results/{scenario}/schedule.csv",
    log:
        "logs/{scenario}/schedule.log",
    resources:
        mem_mb=megabytes(1),
        runtime=minutes_for(5),
    params:
        code=EXPERIMENTS,
    script:
        "../scripts/schedule.py"


rule grid:
    """DE-NSGA-III over a grid of F and CR."""
    input:
        **THE_PAPERS,
    output:
        "results/paper/sensitivity.csv",
    log:
        "logs/paper/sensitivity.log",
    benchmark:
        "logs/paper/sensitivity.tsv"
    resources:
        mem_mb=megabytes(1),
        runtime=minutes_for(STUDY.sensitivity.runs),
    params:
        grid=STUDY.sensitivity.model_dump_json(),
        code=EXPERIMENTS,
    script:
        "../scripts/grid.py"


rule survey:
    """DE-NSGA-III over what the paper leaves open, for a front that is both good and wide."""
    input:
        **THE_PAPERS,
        reference=checked(lambda wildcards: PLAN.reference(PAPER)),
    output:
        "results/paper/survey.csv",
    log:
        "logs/paper/survey.log",
    benchmark:
        "logs/paper/survey.tsv"
    priority: 1  # the study's longest job
    resources:
        mem_mb=megabytes(2),
        runtime=minutes_for(1100),  # it has the evaluations of about so many runs
    params:
        code=EXPERIMENTS,
    script:
        "../scripts/survey.py"


rule timings:
    """The plans' times in the simulation."""
    input:
        **THE_PAPERS,
        batches=checked(lambda wildcards: PLAN.batches(PAPER, [*PAPERS_ALGORITHMS, CERTIFIED])),
    output:
        "results/paper/timings.csv",
    log:
        "logs/paper/timings.log",
    benchmark:
        "logs/paper/timings.tsv"
    resources:
        mem_mb=megabytes(1),
        runtime=minutes_for(150),  # a plan is simulated in about a seventh of a run's time
    params:
        code=EXPERIMENTS,
    script:
        "../scripts/timings.py"


rule congestion:
    """The times of plans that vary f3 and f4, with traffic and for both kinds of lift."""
    input:
        **THE_PAPERS,
    output:
        "results/paper/congestion.csv",
    log:
        "logs/paper/congestion.log",
    benchmark:
        "logs/paper/congestion.tsv"
    priority: 1  # it is long, and would otherwise start last
    resources:
        mem_mb=megabytes(1),
        runtime=minutes_for(900),
    params:
        code=EXPERIMENTS,
    script:
        "../scripts/congestion.py"


rule reproduction:
    input:
        TUNINGS,
        **rules.multiverse_design.output,
        results=REPORTED,
        multiverse=rules.multiverse_table.output.table,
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
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        code=code("research/analysis", "research/paper", "research/tuning"),
    script:
        "../scripts/reproduction.py"
