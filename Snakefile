from snakemake.utils import min_version

min_version("9.0")


configfile: "config/config.yaml"
configfile: "config/scenarios.yaml"


report: "workflow/captions/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/table5.smk"


if not REDRAW_ONLY:

    include: "workflow/rules/searches.smk"


rule paper:
    """Table 5 and Figures 1-9."""
    default_target: True
    input:
        rules.table5.output,
        expand("results/paper/{name}", name=SCENARIO_FILES),
