# For conda. A test keeps this in step with pyproject.toml.
# CoolProp and jupyterlab-deck are left to pip, since a conda mirror may lack the versions needed.
name: turbteach
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads no other form
  - pip
  - fluids>=1.1,<2
  - ipywidgets>=8.1,<9
  - jinja2>=3.1,<4
  - jupyterlab>=4.5,<5
  - matplotlib>=3.9,<4
  - nbclient>=0.10,<1
  - nbformat>=5.10,<6
  - numpy>=2,<3
  - openpyxl>=3.1,<4
  - pandas>=2.2.2,<4
  - pillow>=10
  - scipy>=1.13,<2
  - sympy>=1.14,<2
  - pip:
      - --editable .
