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
  - numpy==2.4.6
  - papermill==2.7.0
  - scipy==1.17.1
  - seaborn==0.13.2
  - pip
  - pip:
      - --constraint requirements.txt
      # conda-forge lacks these, or lacks their pinned versions.
      - numba
      - pandas
      - snakemake
      - --editable .
variables:
  # On Linux, pip's highspy would load the system's C++ library, which is too old for conda's
  # packages. With this name alone, Python finds conda's own copy first.
  LD_PRELOAD: libstdc++.so.6
