# A rule each, because a caption's path takes no wildcard.
for category, notebooks in NOTEBOOKS.items():
    for stem, results in notebooks.items():
        name, (png, *others, executed) = Path(stem).name, picture_files(category, stem)
        compares, log = category == "Comparison", f"logs/{png.removeprefix('reports/')[:-4]}"

        rule:
            name:
                f"compared_{name}" if compares else name
            input:
                notebook=ancient(notebook_file(name)),
                results=results,
                stamp=notebook_stamp(name, results),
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
                paths=lambda wildcards, input, output: layout.notebook_parameters(
                    output.notebook,
                    results=layout.folders_of(input.results),
                    png=[output.png],
                    pdf=[Path(output.png).with_suffix(".pdf")],
                ),
                look=lambda wildcards: f"look={LOOK.model_dump_json(exclude_defaults=True)}",
            shell:
                "python -P -m sixway.research.pipeline.notebooks --in-its-folder {input.notebook:q}"
                " {output.notebook:q} {params.paths:q} {params.look:q} 2> {log:q}"
