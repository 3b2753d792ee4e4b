check_lib = static_library(
  'check',
  files('enumerate.c', 'plugin-check.c', 'sample.c', 'trials.c'),
  dependencies: internal_dep,
)
check_dep = declare_dependency(link_with: check_lib, dependencies: internal_dep)
