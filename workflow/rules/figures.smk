# Table 5 and the figures, from the results. Each figure is a notebook that papermill runs.

# For each notebook of the paper: the results that it shows, beside the settings and the goods.
FIGURES = {
    **{f"fig{number}": [] for number in range(1, 7)},
    **{f"fig{number}": ["median-plans.csv"] for number in range(7, 10)},
    "choice": ["median-plans.csv", "certified-extremes.csv"],
    "spread": ["runs.csv"],
}
RANKED_SCENARIOS = [name for name, own in STUDY.scenarios.items() if scope.is_ranked(name, own)]
MEASURES, VOLUMES = (expand(own, instance=COMPARED) for own in COMPARED_TABLES[:2])
HAS_FRONTS = any(len(own.objectives) > 1 for own in STUDY.instances.values())

# For each part of Snakemake's report: its notebooks, with the results that they show.
NOTEBOOKS = {
    "Figures": {name: of_paper("config.yaml", "goods.csv", *own) for name, own in FIGURES.items()},
    "Reproduction": {
        "convergence": of_paper("convergence.csv", "measures.csv"),
        "hypervolume": expand("results/{scenario}/measures.csv", scenario=RANKED_SCENARIOS),
        "fronts": of_paper("fronts.csv"),
        "compromises": of_paper("compromises.csv", "config.yaml", "goods.csv"),
        "sensitivity": of_paper("sensitivity.csv", "measures.csv"),
        "width": of_paper("survey.csv", "measures.csv"),
    },
    "Multiverse": dict.fromkeys(
        ["specifications", "budgets"], ["results/multiverse/multiverse.csv"]
    ),
    "Operation": {"policies": REPLAYS, "fleets": REPLAYS},
    "Comparison": {
        "hypervolume": MEASURES,
        "ranks": MEASURES,
        "progress": MEASURES + VOLUMES,
        "sizes": MEASURES + expand(COMPARED_TABLES[-1], instance=COMPARED),
        **({"sweeps": MEASURES + expand(SWEEPS, instance=COMPARED)} if STUDY.sweeps else {}),
        "{instance}/convergence": COMPARED_TABLES,
        **({"{instance}/fronts": COMPARED_TABLES} if HAS_FRONTS else {}),
    },
}
DRAWING = code(
    *expand("research/{part}", part=["plots", "analysis", "paper", "operation", "benchmark"]),
    libraries=("pandas", "matplotlib", "seaborn"),
)

# The target `figures` alone takes the results as they are, however old, so no other rule is read.
HAS_PAPER = all(map(os.path.exists, of_paper(*SCENARIO_FILES)))
AT_HAND = [
    *[*TABLE_5, *drawn("Figures", at_hand=True)] * HAS_PAPER,
    *(file for own in list(NOTEBOOKS)[1:] for file in drawn(own, at_hand=True)),
]
REDRAW_ONLY = TARGETS == ["figures"] and bool(AT_HAND)


rule table5:
    input:
        NEW_RECORDS,
        results=of_paper("table5.csv", "runs.csv"),
        settings="results/paper/config.yaml",
    output:
        markdown=report(TABLE_5[0], caption="../captions/table5.rst", category="Tables"),
        latex=TABLE_5[1],
    log:
        "logs/table5.log",
    localrule: True
    params:
        language=LOOK.language,
        code=code("research/paper"),
        replaced=replaced_by_hand(of_paper("table5.csv", "runs.csv")),
    script:
        "../scripts/table5.py"


# A rule each, because a caption's path takes no wildcard.
for category, notebooks in NOTEBOOKS.items():
    for stem, results in notebooks.items():
        name, (png, *others, executed) = Path(stem).name, picture_files(category, stem)
        log = f"logs/{png.removeprefix('reports/').removesuffix('.png')}"

        rule:
            name:
                f"compared_{name}" if category == "Comparison" else name
            input:
                NEW_RECORDS,
                notebook=project_file(f"workflow/notebooks/{name}.ipynb"),
                results=results,
            output:
                png=report(
                    png,
                    caption=f"../captions/{name}.rst",
                    category=category,
                    labels={"Name": stem},
                ),
                others=others,
                notebook=executed,
            log:
                f"{log}.log",
            benchmark:
                f"{log}.tsv"
            resources:
                mem_mb=1000,
                runtime=10,
            params:
                look=LOOK.model_dump_json(exclude_defaults=True),
                fonts=checked(fonts_in_use),
                code=DRAWING,
                replaced=replaced_by_hand(results),
            script:
                "../scripts/notebook.py"
