site_name: nx-kleiman
nav:
  - index.md
  - tutorials.md
  - guide.md
  - constraints.md
  - routes.md
  - networkx.md
  - igraph.md
  - command-line.md
  - files.md
  - proofs.md
  - api.md
  - reference.md
  - algorithm.md
  - reproduction.md
  - benchmarks.md
  - compatibility.md
  - architecture.md
theme:
  name: readthedocs
validation:
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            allow_inspection: false
            docstring_style: numpy
            docstring_section_style: list
            heading_level: 3
            merge_init_into_class: true
            show_root_full_path: false
            show_root_heading: true
            show_source: false
