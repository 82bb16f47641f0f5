# How the Snakemake workflow catalogue describes this workflow.
usage:
  mandatory-flags:
    desc: >-
      The rules import the package in this repository, so run them in a clone, after `make setup` or
      `conda env create --file environment.yml`. Every job uses the Python that runs Snakemake.
    flags:
  software-stack-deployment:
    conda: false
    singularity: false
    singularity+conda: false
  report: true
