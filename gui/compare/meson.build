# The runs, their figures and their differences, which need no display.
comparison_lib = static_library(
  'comparison',
  files('comparison.c', 'figures.c', 'sides.c'),
  dependencies: [document_dep, draw_dep],
)
comparison_dep = declare_dependency(
  link_with: comparison_lib,
  dependencies: [document_dep, draw_dep],
)

gui_dependencies += comparison_dep
gui_sources += files(
  'compare-view.c',
  'result-table.c',
  'side-by-side.c',
  'solver-list.c',
  'solver-row.c',
)
gui_sources += gnome.compile_resources('compare-resources', 'compare.gresource.xml')
