# The sheet needs no display.
sheet_dep = declare_dependency(
  link_with: static_library(
    'sheet',
    files('sheet-clipboard.c', 'sheet-edits.c', 'sheet.c', 'writer.c'),
    dependencies: document_dep,
  ),
  dependencies: document_dep,
)
gui_dependencies += sheet_dep
gui_sources += files(
  'cell-grid-draw.c',
  'cell-grid-edit.c',
  'cell-grid-input.c',
  'cell-grid.c',
  'table-actions.c',
  'tables-view.c',
)
