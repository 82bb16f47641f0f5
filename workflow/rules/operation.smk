from sixway.solvers.table import SOLVERS
from sixway.research.operation.config import CROWDS, ROUTINES, UNPACKED, VARIANTS, WHEEL, Operation

with as_a_command():
    OPERATION = Operation.parse(config.get("operation") or {}, "config: operation")
OPERATION = OPERATION.model_copy(update=located(dict(OPERATION), USERS_FOLDERS))

ORDERS = [] if OPERATION.orders else UNPACKED
DAILY = expand("results/operation/daily-{routine}.csv", routine=ROUTINES)
MIXED = [] if OPERATION.orders else expand("results/operation/mixed-{crowd}.csv", crowd=CROWDS)
OPERATION_RESULTS = [
    "results/operation/facts.csv",
    "results/operation/traffic.csv",
    *REPLAYS,
    *DAILY,
    *MIXED,
]
STEPS = "sixway.research.operation.__main__"


rule operation:
    """The storage policies on real orders. It needs the network once."""
    input:
        "reports/operation.md",
        drawn("Operation"),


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
        "python -P -m sixway.research.operation download {output:q} 2> {log:q}"


rule unpack_orders:
    input:
        wheel=OPERATION.wheel or rules.download_orders.output,
        code=code_stamp(f"{STEPS}:unpack"),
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
        "python -P -m sixway.research.operation unpack {input.wheel:q} {output:q} 2> {log:q}"


rule operation_facts:
    input:
        tables=ORDERS,
        code=replay_stamp("facts"),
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
        "python -P -m sixway.research.operation facts {params.settings:q} {output:q} 2> {log:q}"


rule replay:
    input:
        tables=ORDERS,
        code=replay_stamp("replay"),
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
        "python -P -m sixway.research.operation replay {params.settings:q} {wildcards.variant} {output:q}"
        " 2> {log:q}"


rule busy_days:
    """The busiest days, with traffic and better dispatch."""
    input:
        tables=ORDERS,
        code=replay_stamp("traffic"),
    output:
        "results/operation/traffic.csv",
    log:
        "logs/operation/traffic.log",
    benchmark:
        "logs/operation/traffic.tsv"
    priority: 1
    resources:
        mem_mb=lambda wildcards, attempt: 1500 * attempt,
        runtime=lambda wildcards, attempt: 30 * attempt,
    params:
        settings=lambda wildcards: OPERATION.model_dump_json(
            include={"orders", "opening", "rack", "warm_up", "shuttles", "seed"}
        ),
    shell:
        "python -P -m sixway.research.operation traffic {params.settings:q} {output:q} 2> {log:q}"


rule routine:
    """The orders put away once a day by a command."""
    input:
        tables=ORDERS,
        code=replay_stamp("routine", "sixway.warehouse.solving", SOLVERS["certified"].module),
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
        "python -P -m sixway.research.operation routine {params.settings:q} {wildcards.routine}"
        " {output:q} 2> {log:q}"


rule crowd:
    """Mixed lanes, on orders with more articles than lanes."""
    input:
        wheel=rules.unpack_orders.input.wheel,
        code=code_stamp(f"{STEPS}:crowd"),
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
        "python -P -m sixway.research.operation crowd {wildcards.crowd} {input.wheel:q} {output:q}"
        " 2> {log:q}"


rule operation_report:
    input:
        results=OPERATION_RESULTS,
        code=code_stamp(f"{STEPS}:report"),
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
        folder=lambda wildcards, input: layout.folders_of(input.results),
    shell:
        "python -P -m sixway.research.operation report {params.settings:q} {params.folder:q}"
        " {output:q} 2> {log:q}"
