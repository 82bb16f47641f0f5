# For each notebook: the results that it shows, beside the scenario's settings and goods.
FIGURES = {
    **{f"fig{number}": [] for number in range(1, 7)},
    **{f"fig{number}": ["median-plans.csv"] for number in range(7, 10)},
    "spread": ["runs.csv"],
}
if not REDRAW_ONLY or Path("results/paper/certified-extremes.csv").exists():  # 0.2.0 had none
    FIGURES["fig9"].append("certified-extremes.csv")


# A rule each, because a caption's path takes no wildcard.
for figure, results in FIGURES.items():

    rule:
        name:
            figure
        input:
            notebook=notebook_file(figure),
            settings="results/paper/config.yaml",
            goods="results/paper/goods.csv",
            results=expand("results/paper/{name}", name=results),
            code=notebook_code(figure),
        output:
            png=report(
                f"reports/figures/{figure}.png",
                caption=f"../captions/{figure}.rst",
                category="Figures",
                labels={"Figure": figure.removeprefix("fig")},
            ),
            pdf=f"reports/figures/{figure}.pdf",
            notebook=f"reports/notebooks/{figure}.ipynb",
        log:
            f"logs/figures/{figure}.log",
        benchmark:
            f"logs/figures/{figure}.tsv"
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            results=subpath(input.settings, parent=True),
        shell:
            "python -m sixway.pipeline.notebooks {input.notebook:q} {output.notebook:q}"
            " results={params.results:q} png={output.png:q} pdf={output.pdf:q} 2> {log:q}"
