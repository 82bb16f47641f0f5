# conda env create --file environment.yml && conda activate sixway
# The versions are those of requirements.txt, from which `make pins` copies them.
name: sixway
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - jupyter==1.1.1
  - matplotlib==3.11.2
  - numba==0.68.1
  - numpy==2.4.6
  - pandas==3.1.2
  - papermill==2.7.0
  - scipy==1.17.1
  - seaborn==0.13.2
  - pip
  - pip:
      - --constraint requirements.txt
      - snakemake # conda-forge does not have it
      - --editable .
