rule table5:
    input:
        table5="results/paper/table5.csv",
        runs="results/paper/runs.csv",
        settings="results/paper/config.yaml",
        code=stamp_of_drawing(
            lambda: code_of("sixway.research.pipeline.__main__:typeset"),
            ["results/paper/table5.csv", "results/paper/runs.csv"],
        ),
    output:
        markdown=report("reports/table5.md", caption="../captions/table5.rst", category="Tables"),
        latex="reports/table5.tex",
    log:
        "logs/table5.log",
    benchmark:
        "logs/table5.tsv"
    localrule: True
    resources:
        mem_mb=300,
    params:
        folder=subpath(input.table5, parent=True),
        language=LOOK.language,
    shell:
        "python -P -m sixway.research.pipeline typeset {params.folder:q} {output.markdown:q}"
        " {output.latex:q} --language {params.language} 2> {log:q}"
