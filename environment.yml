# The notebooks without `make`, as on Windows. In this folder:
#
#     conda env create -f environment.yml
#     conda activate filtlib
#     jupyter lab notebooks
#
# It can build the book too: `python -m book build`, then `python -m book serve`.
name: filtlib
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - nodejs>=20
  - pip
  - pip: # pyproject.toml says what is needed, and constraints.txt which versions
      - --constraint constraints.txt
      - --editable .[book]
