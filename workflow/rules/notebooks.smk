# For each notebook of the paper: the results that it shows, beside the settings and the goods.
FIGURES = {
    **{f"fig{number}": [] for number in range(1, 7)},
    **{f"fig{number}": ["median-plans.csv"] for number in range(7, 10)},
    "spread": ["runs.csv"],
}
if not REDRAW_ONLY or Path("results/paper/certified-extremes.csv").exists():  # 0.2.0 had none
    FIGURES["fig9"].append("certified-extremes.csv")

# For each part of Snakemake's report: its notebooks, with their results.
NOTEBOOKS = {
    "Figures": {
        name: expand("results/paper/{name}", name=["config.yaml", "goods.csv", *results])
        for name, results in FIGURES.items()
    },
    "Reproduction": PICTURES,
    "Operation": dict.fromkeys(OPERATION_PICTURES, REPLAYS),
    "Comparison": COMPARED_PICTURES,
}


# A rule each, because a caption's path takes no wildcard.
for category, notebooks in NOTEBOOKS.items():
    for stem, results in notebooks.items():
        name, compares = Path(stem).name, category == "Comparison"
        figure = f"comparison/{stem}" if compares else f"figures/{stem}"

        rule:
            name:
                f"compared_{name}" if compares else name
            input:
                notebook=ancient(notebook_file(name)),
                results=results,
                stamp=notebook_stamp(name, results),
            output:
                png=report(
                    f"reports/{figure}.png",
                    caption=f"../captions/{name}.rst",
                    category=category,
                    labels={"Name": stem},
                ),
                pdf=f"reports/{figure}.pdf",
                notebook=(
                    f"reports/{figure}.ipynb" if compares else f"reports/notebooks/{name}.ipynb"
                ),
            log:
                f"logs/{figure}.log",
            benchmark:
                f"logs/{figure}.tsv"
            resources:
                mem_mb=1000,
                runtime=10,
            params:
                paths=lambda wildcards, input, output: layout.notebook_parameters(
                    output.notebook,
                    results=layout.folders_of(input.results),
                    png=[output.png],
                    pdf=[output.pdf],
                ),
            shell:
                "python -P -m sixway.pipeline.notebooks --in-its-folder {input.notebook:q}"
                " {output.notebook:q} {params.paths:q} 2> {log:q}"
