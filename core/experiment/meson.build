experiment_dependencies = [
  draw_dep,
  input_dep,
  cc.find_library('csv', has_headers: 'csv.h'),
  dependency('cairo-pdf', include_type: 'system'),
]
experiment_lib = static_library(
  'experiment',
  files(
    'charts.c',
    'conduct.c',
    'journal.c',
    'plan-read.c',
    'plan.c',
    'profiles.c',
    'record.c',
    'rows.c',
    'scaling.c',
    'summary-text.c',
    'summary.c',
    'trials.c',
  ),
  dependencies: experiment_dependencies,
  gnu_symbol_visibility: 'hidden',
)
experiment_dep = declare_dependency(link_with: experiment_lib, dependencies: experiment_dependencies)
