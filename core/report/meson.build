# Apart from the rest, so that the planner's document needs no drawing libraries.
wording_lib = static_library(
  'wording',
  'wording.c',
  dependencies: internal_dep,
  gnu_symbol_visibility: 'hidden',
)
wording_dep = declare_dependency(link_with: wording_lib, dependencies: internal_dep)

report_dependencies = [
  wording_dep,
  draw_dep,
  sheets_dep,
  dependency('cairo-pdf', include_type: 'system'),
]
report_lib = static_library(
  'report',
  files(
    'findings.c',
    'geojson.c',
    'listings.c',
    'output.c',
    'pages-table.c',
    'pages.c',
    'pictures.c',
    'report.c',
  ),
  dependencies: report_dependencies,
  gnu_symbol_visibility: 'hidden',
)
report_dep = declare_dependency(link_with: report_lib, dependencies: report_dependencies)
