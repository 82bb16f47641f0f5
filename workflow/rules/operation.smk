# The storage policies on real orders.
ORDERS = [NEW_RECORDS, *([] if OPERATION.orders else UNPACKED)]
OPERATION_RESULTS = [
    "results/operation/facts.csv",
    "results/operation/traffic.csv",
    *REPLAYS,
    *expand("results/operation/daily-{routine}.csv", routine=ROUTINES),
    *expand("results/operation/mixed-{crowd}.csv", crowd=[] if OPERATION.orders else CROWDS),
]
REPLAY_CODE = ["fleet", "reading", "warehouse", "research/operation"]
OF_THE_ORDERS = {"orders", "opening", "rack", "warm_up", "seed"}
OWN_FILES = [own for own in (OPERATION.orders, OPERATION.opening, OPERATION.rack) if own]
# These params are worked out only for a job that is planned.
REPLAYED = {
    "code": lambda wildcards: code(*REPLAY_CODE),
    "files": checked(lambda wildcards: contents(OWN_FILES)),
}


rule download_orders:
    """Local, since a cluster's nodes may have no network. The script checks the file's hash."""
    output:
        wheel=f"results/operation/{WHEEL}",
    log:
        "logs/operation/download.log",
    localrule: True
    script:
        "../scripts/download_orders.py"


rule unpack_orders:
    input:
        wheel=OPERATION.wheel or rules.download_orders.output.wheel,
    output:
        UNPACKED,
    log:
        "logs/operation/unpack.log",
    localrule: True
    params:
        code=code("research/operation/wepastacks.py"),
    script:
        "../scripts/unpack_orders.py"


rule operation_facts:
    input:
        ORDERS,
    output:
        table="results/operation/facts.csv",
    log:
        "logs/operation/facts.log",
    resources:
        mem_mb=retried(1000),
        runtime=retried(5),
    params:
        **REPLAYED,
        settings=OPERATION.model_dump_json(include=OF_THE_ORDERS),
    script:
        "../scripts/operation_facts.py"


rule replay:
    input:
        ORDERS,
    output:
        table="results/operation/replays-{variant}.csv",
    log:
        "logs/operation/replays-{variant}.log",
    benchmark:
        "logs/operation/replays-{variant}.tsv"
    priority: 1  # the longest jobs start first
    resources:
        mem_mb=retried(1500),
        runtime=retried(30 * OPERATION.replays),
    params:
        **REPLAYED,
        settings=OPERATION.model_dump_json(exclude={"wheel"}),
    script:
        "../scripts/replay.py"


rule busy_days:
    """The busiest days, with traffic and better dispatch."""
    input:
        ORDERS,
    output:
        table="results/operation/traffic.csv",
    log:
        "logs/operation/traffic.log",
    benchmark:
        "logs/operation/traffic.tsv"
    priority: 1
    resources:
        mem_mb=retried(1500),
        runtime=retried(30),
    params:
        **REPLAYED,
        settings=OPERATION.model_dump_json(include=OF_THE_ORDERS | {"shuttles"}),
    script:
        "../scripts/busy_days.py"


rule routine:
    """The orders put away once a day by a command."""
    input:
        ORDERS,
    output:
        table="results/operation/daily-{routine}.csv",
    log:
        "logs/operation/daily-{routine}.log",
    benchmark:
        "logs/operation/daily-{routine}.tsv"
    priority: 2
    resources:
        mem_mb=retried(1500),
        runtime=retried(45),
    params:
        **REPLAYED,
        settings=OPERATION.model_dump_json(include=OF_THE_ORDERS),
    script:
        "../scripts/routine.py"


rule crowd:
    """Mixed lanes, on orders with more articles than lanes."""
    input:
        NEW_RECORDS,
        wheel=rules.unpack_orders.input.wheel,
    output:
        table="results/operation/mixed-{crowd}.csv",
    log:
        "logs/operation/mixed-{crowd}.log",
    benchmark:
        "logs/operation/mixed-{crowd}.tsv"
    resources:
        mem_mb=retried(1000),
        runtime=retried(20),
    params:
        code=REPLAYED["code"],
    script:
        "../scripts/crowd.py"


rule operation_report:
    input:
        results=OPERATION_RESULTS,
    output:
        markdown=report(
            "reports/operation.md",
            caption="../captions/operation.rst",
            category="Operation",
            labels={"Name": "report"},
        ),
    log:
        "logs/operation/report.log",
    localrule: True
    params:
        settings=OPERATION.model_dump_json(exclude={"wheel"}),
        code=code("research/analysis", "research/operation"),
    script:
        "../scripts/operation_report.py"
