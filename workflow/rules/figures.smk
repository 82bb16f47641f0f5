# The code that draws each figure, beside the style and the model.
FIGURE_CODE = {
    "fig1": ["plots/floor.py", "plots/grids.py"],
    "fig2": ["plots/speed.py"],
    "fig3": ["plots/floor.py", "plots/grids.py"],
    "fig4": ["plots/chromosome.py", "plots/grids.py", "plots/rack3d.py", "evolution/repair.py"],
    "fig5": ["plots/population.py", "plots/grids.py", "evolution/start.py", "evolution/repair.py"],
    "fig6": ["plots/flowchart.py"],
    "fig7": ["plots/median_plans.py", "plots/rack3d.py"],
    "fig8": ["plots/median_plans.py", "plots/rack3d.py"],
    "fig9": ["plots/median_plans.py", "plots/rack3d.py"],
}
FIGURES = expand(
    ["reports/figures/{name}.png", "reports/figures/{name}.pdf", "reports/notebooks/{name}.ipynb"],
    name=FIGURE_CODE,
)


# A rule each, because a caption's path takes no wildcard.
for figure, code in FIGURE_CODE.items():

    rule:
        name:
            figure
        input:
            notebook=f"workflow/notebooks/{figure}.ipynb",
            settings="results/paper/config.yaml",
            goods="results/paper/goods.csv",
            plans="results/paper/median-plans.csv" if "plots/median_plans.py" in code else [],
            code=[*sources("plots/style.py", *code), *MODEL],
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
        conda:
            "../../environment.yml"
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            results=subpath(input.settings, parent=True),
        shell:
            "python -m sixway.study.notebooks {input.notebook:q} {output.notebook:q}"
            " results={params.results:q} png={output.png:q} pdf={output.pdf:q} 2> {log:q}"
