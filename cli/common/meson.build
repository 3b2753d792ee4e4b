cli_common_lib = static_library(
  'cli-common',
  files('command.c', 'figures.c', 'run-options.c', 'table.c', 'terminal.c', 'watch.c'),
  include_directories: cli_include,
  dependencies: [internal_dep, input_dep],
)
cli_common_dep = declare_dependency(
  link_with: cli_common_lib,
  include_directories: cli_include,
  dependencies: [internal_dep, input_dep],
)
