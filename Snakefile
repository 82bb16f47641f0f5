from snakemake.utils import min_version

min_version("9.0")


configfile: "config/config.yaml"
configfile: "config/scenarios.yaml"


report: "workflow/captions/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/table5.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/reproduction.smk"


if not REDRAW_ONLY:

    include: "workflow/rules/searches.smk"


rule paper:
    """Table 5 and Figures 1-9."""
    default_target: True
    input:
        rules.table5.output,
        expand("results/paper/{name}", name=SCENARIO_FILES),
        FIGURES,


rule figures:
    """Figures 1-9, from the results at hand."""
    input:
        FIGURES,


rule study:
    """Also every scenario, the peers and the reproduction report."""
    input:
        rules.paper.input,
        expand("results/{scenario}/table5.csv", scenario=STUDY.scenarios),
        REPRODUCTION,
