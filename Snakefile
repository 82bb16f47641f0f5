# The entry point. The workflow is in workflow/, and its settings are in config/.
include: "workflow/Snakefile"


rule all:
    """`paper`. Snakemake takes no default target from an included file."""
    default_target: True
    input:
        rules.paper.input,
