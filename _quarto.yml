project:
  render: [reports/*.qmd, reports/*.md]
  execute-dir: project

# Freeze, cache and the daemon stay off: none of them watches the data.
execute:
  echo: false
  output: asis
  warning: false  # a library's warning names files of this machine, and is no part of a report
  freeze: false
  cache: false
  daemon: false

lang: en
filters:
  - at: pre-ast
    path: reports/_style/report.lua

format:
  typst:
    template: reports/_style/template.typ
    shift-heading-level-by: 0
    syntax-highlighting: none
  docx:
    toc: false
