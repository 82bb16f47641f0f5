from sixway.solvers.table import SOLVERS
from sixway.operation.config import CROWDS, ROUTINES, UNPACKED, VARIANTS, WHEEL, Operation

with as_a_command():
    OPERATION = Operation.parse(config.get("operation") or {}, "config: operation")
OPERATION = OPERATION.model_copy(update=located(dict(OPERATION), [START, PROJECT]))

OPERATION_PICTURES = ["policies", "fleets"]
WAREHOUSE = [OPERATION.rack, *filter(None, OPERATION.tables)]
REPLAYS = expand("results/operation/replays-{variant}.csv", variant=VARIANTS)
DAILY = expand("results/operation/daily-{routine}.csv", routine=ROUTINES)
MIXED = [] if OPERATION.orders else expand("results/operation/mixed-{crowd}.csv", crowd=CROWDS)
STEPS = "sixway.operation.__main__"


rule operation:
    """The storage policies on real orders. It needs the network once."""
    input:
        "reports/operation.md",
        drawn(OPERATION_PICTURES),


rule download_orders:
    """Local, since a cluster's nodes may have no network. The hash stands in for code inputs."""
    output:
        f"results/operation/{WHEEL}",
    log:
        "logs/operation/download.log",
    localrule: True
    resources:
        mem_mb=300,
    shell:
        "python -m sixway.operation download {output:q} 2> {log:q}"


rule unpack_orders:
    input:
        wheel=OPERATION.wheel or rules.download_orders.output,
        code=code_of(f"{STEPS}:unpack"),
    output:
        UNPACKED,
    log:
        "logs/operation/unpack.log",
    benchmark:
        "logs/operation/unpack.tsv"
    localrule: True
    resources:
        mem_mb=600,
    shell:
        "python -m sixway.operation unpack {input.wheel:q} {output:q} 2> {log:q}"


rule operation_facts:
    input:
        tables=WAREHOUSE,
        code=code_of(f"{STEPS}:facts"),
    output:
        "results/operation/facts.csv",
    log:
        "logs/operation/facts.log",
    benchmark:
        "logs/operation/facts.tsv"
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, attempt: 5 * attempt,
    params:
        settings=lambda wildcards: OPERATION.model_dump_json(include={"orders", "opening", "rack"}),
    shell:
        "python -m sixway.operation facts {params.settings:q} {output:q} 2> {log:q}"


rule replay:
    input:
        tables=WAREHOUSE,
        code=code_of(f"{STEPS}:replay"),
    output:
        "results/operation/replays-{variant}.csv",
    log:
        "logs/operation/replays-{variant}.log",
    benchmark:
        "logs/operation/replays-{variant}.tsv"
    wildcard_constraints:
        variant="|".join(VARIANTS),
    priority: 1  # the longest jobs start first
    resources:
        mem_mb=lambda wildcards, attempt: 1500 * attempt,
        runtime=lambda wildcards, attempt: 30 * OPERATION.replays * attempt,
    params:
        settings=lambda wildcards: OPERATION.model_dump_json(exclude={"wheel"}),
    shell:
        "python -m sixway.operation replay {params.settings:q} {wildcards.variant} {output:q}"
        " 2> {log:q}"


rule routine:
    """The orders put away once a day by a command."""
    input:
        tables=WAREHOUSE,
        code=code_of(f"{STEPS}:routine", "sixway.api", SOLVERS["certified"].module),
    output:
        "results/operation/daily-{routine}.csv",
    log:
        "logs/operation/daily-{routine}.log",
    benchmark:
        "logs/operation/daily-{routine}.tsv"
    wildcard_constraints:
        routine="|".join(ROUTINES),
    priority: 2
    resources:
        mem_mb=lambda wildcards, attempt: 1500 * attempt,
        runtime=lambda wildcards, attempt: 45 * attempt,
    params:
        settings=lambda wildcards: OPERATION.model_dump_json(
            include={"orders", "opening", "rack", "warm_up", "seed"}
        ),
    shell:
        "python -m sixway.operation routine {params.settings:q} {wildcards.routine}"
        " {output:q} 2> {log:q}"


rule crowd:
    """Mixed lanes, on orders with more articles than lanes."""
    input:
        wheel=rules.unpack_orders.input.wheel,
        code=code_of(f"{STEPS}:crowd"),
    output:
        "results/operation/mixed-{crowd}.csv",
    log:
        "logs/operation/mixed-{crowd}.log",
    benchmark:
        "logs/operation/mixed-{crowd}.tsv"
    wildcard_constraints:
        crowd="|".join(CROWDS),
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, attempt: 20 * attempt,
    shell:
        "python -m sixway.operation crowd {wildcards.crowd} {input.wheel:q} {output:q}"
        " 2> {log:q}"


for picture in OPERATION_PICTURES:

    rule:
        name:
            picture
        input:
            notebook=notebook_file(picture),
            results=REPLAYS,
            code=notebook_code(picture),
        output:
            png=report(
                f"reports/figures/{picture}.png",
                caption=f"../captions/{picture}.rst",
                category="Operation",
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
            folder=lambda wildcards, input: str(Path(input.results[0]).parent),
        shell:
            "python -m sixway.pipeline.notebooks {input.notebook:q} {output.notebook:q}"
            " results={params.folder:q} png={output.png:q} pdf={output.pdf:q} 2> {log:q}"


rule operation_report:
    input:
        facts=rules.operation_facts.output[0],
        results=REPLAYS + DAILY + MIXED,
        timings=rules.timings.output,
        code=code_of(f"{STEPS}:report"),
    output:
        report(
            "reports/operation.md",
            caption="../captions/operation.rst",
            category="Operation",
            labels={"Name": "report"},
        ),
    log:
        "logs/operation/report.log",
    benchmark:
        "logs/operation/report.tsv"
    localrule: True
    resources:
        mem_mb=500,
    params:
        settings=lambda wildcards: OPERATION.model_dump_json(exclude={"wheel"}),
        folder=subpath(input.facts, parent=True),
    shell:
        "python -m sixway.operation report {params.settings:q} {params.folder:q}"
        " {input.timings:q} {output:q} 2> {log:q}"
