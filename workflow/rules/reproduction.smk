from sixway.study.reproduction.scope import folders_of, is_ranked, measured_batches, ranked_batches

RANKED_SCENARIOS = [name for name, own in STUDY.scenarios.items() if is_ranked(name, own)]

# For each picture of the report: the code that draws it, and the results that it shows.
PICTURES = {
    "convergence": (
        ["plots/study/convergence.py"],
        ["results/paper/convergence.csv", "results/paper/measures.csv"],
    ),
    "hypervolume": (
        ["plots/study/hypervolume.py"],
        expand("results/{scenario}/measures.csv", scenario=RANKED_SCENARIOS),
    ),
    "fronts": (["plots/study/fronts.py"], ["results/paper/fronts.csv"]),
    "compromises": (
        ["plots/study/fronts.py", "plots/rack3d.py"],
        ["results/paper/compromises.csv", "results/paper/config.yaml", "results/paper/goods.csv"],
    ),
}
REPRODUCTION = ["reports/reproduction.md"] + expand(
    ["reports/figures/{name}.png", "reports/figures/{name}.pdf", "reports/notebooks/{name}.ipynb"],
    name=PICTURES,
)


rule measures:
    input:
        goods="results/{scenario}/goods.csv",
        settings="results/{scenario}/config.yaml",
        batches=lambda wildcards: measured_batches(STUDY, wildcards.scenario),
        code=sources("study/tables.py", "study/reproduction/outcome.py"),
    output:
        "results/{scenario}/measures.csv",
    log:
        "logs/{scenario}/measures.log",
    benchmark:
        "logs/{scenario}/measures.tsv"
    localrule: True
    conda:
        "../../environment.yml"
    resources:
        mem_mb=500,
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.study measures {params.folder:q} 2> {log:q}"


rule traces:
    input:
        goods="results/paper/goods.csv",
        settings="results/paper/config.yaml",
        batches=lambda wildcards: ranked_batches(STUDY, PAPER),
        code=sources("study/tables.py", "study/reproduction/traces.py"),
    output:
        expand("results/paper/{name}.csv", name=["convergence", "fronts", "compromises"]),
    log:
        "logs/paper/traces.log",
    benchmark:
        "logs/paper/traces.tsv"
    localrule: True
    conda:
        "../../environment.yml"
    resources:
        mem_mb=500,
    params:
        folder=subpath(input.settings, parent=True),
    shell:
        "printf '%s\\n' {input.batches:q} | python -m sixway.study traces {params.folder:q} 2> {log:q}"


for picture, (code, results) in PICTURES.items():

    rule:
        name:
            picture
        input:
            notebook=f"workflow/notebooks/{picture}.ipynb",
            results=results,
            code=sources(
                "plots/style.py", "plots/study/looks.py", "study/reproduction/wording.py", *code
            ),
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
        conda:
            "../../environment.yml"
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            folders=lambda wildcards, input: " ".join(folders_of(input.results)),
        shell:
            "python -m sixway.study.notebooks {input.notebook:q} {output.notebook:q}"
            " results={params.folders:q} png={output.png:q} pdf={output.pdf:q} 2> {log:q}"


rule reproduction:
    input:
        results=expand(
            "results/{scenario}/{name}",
            scenario=STUDY.scenarios,
            name=["measures.csv", "config.yaml", "goods.csv"],
        ),
        code=sources(
            "study/published.py", "study/reproduction/*.py", "study/reproduction/templates/*"
        ),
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
    conda:
        "../../environment.yml"
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        folders=lambda wildcards, input: folders_of(input.results),
    shell:
        "python -m sixway.study report {output.markdown:q} {params.folders:q} 2> {log:q}"
