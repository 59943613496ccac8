# For conda. A test keeps this in step with pyproject.toml; it has not been run under conda.
name: turbteach
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - coolprop>=8.1,<9
  - fluids>=1.1,<2
  - ipywidgets>=8.1,<9
  - jinja2>=3.1,<4
  - jupyterlab>=4.5,<5
  - jupyterlab-deck>=0.2,<0.3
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
